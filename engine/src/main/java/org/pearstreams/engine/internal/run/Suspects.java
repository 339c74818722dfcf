package org.pearstreams.engine.internal.run;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pearstreams.engine.internal.detect.Scale;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.detect.Subjects;

/**
 * What a run found of one kind.
 *
 * @param signals by subject, strongest first: as many as may open, and those open now that still score
 * @param heldBack how many more reached the threshold, past the cap
 */
record Suspects(Map<List<String>, Signal> signals, int heldBack) {
    static final Suspects NONE = new Suspects(Map.of(), 0);

    static Suspects among(Subjects subjects, Set<List<String>> open, Scale scale, int cap) {
        IntArrayList flagged = new IntArrayList();
        IntArrayList kept = new IntArrayList();
        for (int id = 0; id < subjects.count(); id++) {
            double score = subjects.score().applyAsDouble(id);
            if (score >= scale.opens()) {
                flagged.add(id);
            }
            if (score >= scale.clears()
                    && !open.isEmpty()
                    && open.contains(subjects.name().apply(id))) {
                kept.add(id);
            }
        }
        flagged.sort((int a, int b) -> Double.compare(
                subjects.score().applyAsDouble(b), subjects.score().applyAsDouble(a)));
        Map<List<String>, Signal> signals = new LinkedHashMap<>();
        Int2IntOpenHashMap byGathering = new Int2IntOpenHashMap();
        int next = 0;
        while (next < flagged.size() && signals.size() < cap) {
            Signal signal = subjects.signal().apply(flagged.getInt(next++));
            if (signal.gathering() == 0 || byGathering.addTo(signal.gathering(), 1) < Signal.MOST_FOR_A_GATHERING) {
                signals.put(signal.subject(), signal);
            }
        }
        kept.intStream().mapToObj(subjects.signal()).forEach(signal -> signals.putIfAbsent(signal.subject(), signal));
        return new Suspects(signals, flagged.size() - next);
    }
}
