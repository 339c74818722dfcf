package org.pearstreams.core.anomaly;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import org.pearstreams.core.graph.Names;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;

/**
 * What the pattern learns from: a trial is one pair in one layer, which it passed or did not. Each layer gives a few
 * thousand at most, picked by a hash of the names, so the fit costs the same on any graph and hardly moves between runs.
 */
final class Trials {
    private static final int PER_LAYER = 4_000;

    private final IntArrayList levels = new IntArrayList();
    private final BitSet passed = new BitSet();
    private final Map<View, DoubleArrayList> rows = new EnumMap<>(View.class);
    private final BitSet picked = new BitSet();
    private final double[] commonBefore;
    private final double[] commonAfter;

    Trials(RealLayers layers) {
        Snapshot snapshot = layers.snapshot;
        commonBefore = new double[layers.top + 1];
        commonAfter = new double[layers.top + 1];

        PairPosition place = new PairPosition();
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            Parallel.stopIfInterrupted(edge);
            long hash = Names.mix(snapshot.hash(snapshot.source(edge)) + snapshot.hash(snapshot.target(edge)));
            double lot = (hash >>> 11) * 0x1p-53;
            if (lot * layers.size(Math.min(layers.top, Levels.of(snapshot.weight(edge)))) < PER_LAYER) {
                layers.locate(edge, layers.top, place);
                add(place, lot, layers);
            }
        }
    }

    /** A picked pair's lower trials are kept too, as they tell how surprising it is by then. */
    private void add(PairPosition place, double lot, RealLayers layers) {
        double[] row = new double[View.MAX_WIDTH];
        for (int level = 0; level <= place.depth; level++) {
            passed.set(size(), level < place.level);
            picked.set(size(), lot * layers.size(level) < PER_LAYER);
            levels.add(level);
            for (View view : View.values()) {
                view.describe(place, level, place.common[level], row);
                rows(view).addElements(rows(view).size(), row, 0, view.width);
            }
            if (level < place.depth) {
                commonBefore[level] += place.common[level];
                commonAfter[level] += place.common[level + 1];
            }
        }
    }

    /** A pair's trials follow each other, from level 0 up. */
    int size() {
        return levels.size();
    }

    int level(int trial) {
        return levels.getInt(trial);
    }

    boolean passed(int trial) {
        return passed.get(trial);
    }

    /** Whether the trial is in its layer's fair sample. */
    boolean picked(int trial) {
        return picked.get(trial);
    }

    /** A copy of all trials' features, {@code view.width} for each. */
    double[] features(View view) {
        return rows(view).toDoubleArray();
    }

    private DoubleArrayList rows(View view) {
        return rows.computeIfAbsent(view, unused -> new DoubleArrayList());
    }

    double retention(int level) {
        return commonBefore[level] == 0 ? 0 : commonAfter[level] / commonBefore[level];
    }
}
