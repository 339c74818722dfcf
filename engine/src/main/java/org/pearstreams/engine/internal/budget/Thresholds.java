package org.pearstreams.engine.internal.budget;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;

/** One graph's thresholds. That of a measure which is no longer in use is dropped, as its detector's state is. */
public final class Thresholds {
    private final GraphStore store;
    private final Map<String, Threshold> byName = new HashMap<>();
    private final List<String> unused = new ArrayList<>();

    public Thresholds(List<Measure> measures, double budget, GraphStore store, long watched) {
        this.store = store;
        measures.forEach(measure -> byName.put(measure.name(), new Threshold(measure, budget, watched)));
        store.forEach(Section.THRESHOLD, store.key(Section.THRESHOLD), (key, value) -> {
            String name = key.text();
            Threshold threshold = byName.get(name);
            if (threshold == null) {
                unused.add(name);
            } else {
                threshold.read(value);
            }
        });
    }

    public Threshold of(Measure measure) {
        return requireNonNull(byName.get(measure.name()), measure.name());
    }

    /** The days of event time until every measure can open an incident. */
    public int daysToLearn() {
        return byName.values().stream().mapToInt(Threshold::daysToLearn).max().orElse(0);
    }

    public void advance(long watched) {
        byName.values().forEach(threshold -> threshold.advance(watched));
    }

    public void flush() {
        unused.forEach(name -> store.delete(store.key(Section.THRESHOLD).text(name)));
        unused.clear();
        byName.forEach((name, threshold) -> {
            if (threshold.takeChange()) {
                store.put(store.key(Section.THRESHOLD).text(name), threshold.write(store.value(Section.THRESHOLD)));
            }
        });
    }
}
