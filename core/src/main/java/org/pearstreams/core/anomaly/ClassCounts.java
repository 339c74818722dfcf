package org.pearstreams.core.anomaly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up, for each layer and CN bin, the edges, the weighty ones, and the number predicted to be weighty. */
final class ClassCounts {
    private final int[][] edges;
    private final int[][] weighty;
    private final double[][] predicted;

    // For each level, the exact CN values that have a weighty edge, and those that have another.
    private final BitSet[] passed;
    private final BitSet[] stopped;

    ClassCounts(int top) {
        edges = new int[top + 1][CnBins.COUNT];
        weighty = new int[top + 1][CnBins.COUNT];
        predicted = new double[top + 1][CnBins.COUNT];
        passed = Stream.generate(BitSet::new).limit(top + 1L).toArray(BitSet[]::new);
        stopped = Stream.generate(BitSet::new).limit(top + 1L).toArray(BitSet[]::new);
    }

    void add(PairPosition place, double[] fowe) {
        for (int level = 0; level <= place.depth; level++) {
            int bin = CnBins.of(place.common[level]);
            edges[level][bin]++;
            weighty[level][bin] += level < place.level ? 1 : 0;
            predicted[level][bin] += fowe[level];
            (level < place.level ? passed : stopped)[level].set(place.common[level]);
        }
    }

    /** Writes each class's observed FoWE, or NaN for an empty class. */
    void writeObserved(float[][] observed) {
        for (int level = 0; level < edges.length; level++) {
            for (int bin = 0; bin < CnBins.COUNT; bin++) {
                observed[level][bin] =
                        edges[level][bin] == 0 ? Float.NaN : (float) weighty[level][bin] / edges[level][bin];
            }
        }
    }

    List<FoweTable> tables() {
        return IntStream.range(0, edges.length)
                .mapToObj(this::table)
                .filter(table -> table.edges() > 0)
                .toList();
    }

    private FoweTable table(int level) {
        List<FoweTable.Bin> bins = new ArrayList<>();
        for (int bin = 0; bin < CnBins.COUNT; bin++) {
            int size = edges[level][bin];
            if (size > 0) {
                bins.add(new FoweTable.Bin(
                        CnBins.from(bin),
                        CnBins.to(bin),
                        size,
                        (double) weighty[level][bin] / size,
                        predicted[level][bin] / size));
            }
        }
        BitSet saturated = (BitSet) passed[level].clone();
        saturated.andNot(stopped[level]);
        int size = Arrays.stream(edges[level]).sum();
        return new FoweTable(
                Levels.threshold(level),
                Levels.threshold(level + 1),
                size,
                saturated.isEmpty() ? null : saturated.nextSetBit(0),
                (double) Arrays.stream(weighty[level]).sum() / Math.max(1, size),
                bins);
    }
}
