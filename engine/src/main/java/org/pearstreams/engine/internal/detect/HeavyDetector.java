package org.pearstreams.engine.internal.detect;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Evidence;
import org.pearstreams.core.anomaly.Finding;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.graph.Capture;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.budget.Measure;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.LivePattern;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A pair far above the weight that its place predicts: at each run, and at once when it rises into a higher layer. */
public final class HeavyDetector implements Detector {
    public static final DetectorType TYPE = new DetectorType("heavy", List.of(), HeavyDetector::new);

    private final LiveGraph graph;
    private final LivePattern pattern;
    private final Scale scale;

    /** For each pair whose last insert came in a gathering, which. A pair of weight 1 is never heavy, and is left out. */
    private final Int2IntOpenHashMap gatherings = new Int2IntOpenHashMap(0);

    private HeavyDetector(LiveGraph graph, LivePattern pattern, SettingValues settings) {
        this.graph = graph;
        this.pattern = pattern;
        this.scale = Scale.ofPValues(settings);
    }

    @Override
    public List<Measure> measures() {
        return List.of(Signal.PATTERN);
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public List<Signal> inserted(Insert insert) {
        if (insert.gathering() != 0 && graph.weight(insert.edge()) > 1) {
            gatherings.put(insert.edge(), insert.gathering());
        } else {
            forgetPair(insert.edge());
        }
        // A weight that expiry is about to lower would open an alert for the next run to clear.
        Finding finding =
                insert.holdsExpired() ? null : pattern.onCrossing(insert.edge(), insert.before(), scale.opens());
        return finding == null ? List.of() : List.of(withoutHub(Signal.of(finding, insert.gathering()), insert.edge()));
    }

    @Override
    public List<List<String>> subjectsOfPair(int edge) {
        return List.of(List.of(graph.name(graph.source(edge)), graph.name(graph.target(edge))));
    }

    @Override
    public BiFunction<Capture.Sorted, Scan, Subjects> scanner() {
        Int2IntOpenHashMap then = gatherings.clone();
        return (sorted, scan) -> new Subjects(
                sorted.snapshot().edgeCount(),
                scan::heavyScore,
                sorted.snapshot()::ends,
                edge -> Signal.of(scan.pair(edge), then.get(sorted.liveEdge(edge))));
    }

    @Override
    public @Nullable Signal recheck(List<String> subject, @Nullable Signal found) {
        int edge = graph.edge(subject.get(0), subject.get(1));
        if (edge == LiveGraph.ABSENT) {
            return null;
        }
        if (found != null
                && found.wording().apply(Episode.at(0, 0)).figures() instanceof Evidence.Pair pair
                && pair.observedWeight() == graph.weight(edge)) {
            return withoutHub(found, edge);
        }
        Finding now = pattern.score(edge);
        return now == null ? null : withoutHub(Signal.of(now, gatherings.get(edge)), edge);
    }

    @Override
    public void writePair(int edge, Packer out) {
        if (gatherings.containsKey(edge)) {
            out.number(Integer.toUnsignedLong(gatherings.get(edge)));
        }
    }

    @Override
    public void readPair(int edge, Unpacker in) {
        gatherings.put(edge, (int) in.number());
    }

    @Override
    public void forgetPair(int edge) {
        gatherings.remove(edge);
    }

    private Signal withoutHub(Signal signal, int edge) {
        Blame.Cast ends = Partners.ends(graph, edge);
        Blame blame = new Blame(
                Signal.PATTERN,
                ends.culprits(),
                () -> new Blame.Cast(ends.culprits(), ends.others(), Phrases.names(ends.others()) + " have "));
        return new Signal(signal.subject(), signal.score(), signal.gathering(), null, blame, signal.wording());
    }
}
