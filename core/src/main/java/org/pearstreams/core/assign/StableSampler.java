package org.pearstreams.core.assign;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.KthSelector;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Names;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.layers.CnClasses;

/**
 * Picks the next layer by hashes of the seed, the layer and the node names, in place of random numbers. The pick is
 * uniform, yet it depends on the graph alone, and a small change to the graph changes little of it.
 */
final class StableSampler {
    private final Snapshot snapshot;
    private final long salt;

    StableSampler(Snapshot snapshot, long seed, int layer) {
        this.snapshot = snapshot;
        this.salt = Names.mix(Names.mix(seed) + layer);
    }

    /** A number in [0, 1) that belongs to the snapshot's edge. */
    double rank(int edge) {
        long u = snapshot.hash(snapshot.source(edge));
        long v = snapshot.hash(snapshot.target(edge));
        return uniform(Names.mix(Math.min(u, v) ^ salt) + Math.max(u, v));
    }

    /** Keeps the lowest-ranked fraction of each CN class, rounding at random. Costs O(m). */
    Layer pick(Layer layer, CnClasses classes, IntToDoubleFunction fractionOfClass) {
        int[] common = layer.commonNeighbors();
        double[] rank = new double[layer.size()];
        Arrays.setAll(rank, edge -> rank(layer.edge(edge)));

        double[][] ranksOfClass = new double[classes.limit()][];
        Arrays.setAll(ranksOfClass, c -> new double[classes.size(c)]);
        int[] filled = new int[classes.limit()];
        for (int edge = 0; edge < rank.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            ranksOfClass[common[edge]][filled[common[edge]]++] = rank[edge];
        }

        double[] cutoff = new double[classes.limit()];
        KthSelector selector = new KthSelector();
        for (int c = 0; c < cutoff.length; c++) {
            int size = classes.size(c);
            int quota = Math.min(size, (int) (fractionOfClass.applyAsDouble(c) * size + uniform(salt + c)));
            cutoff[c] = quota == 0 ? -1 : selector.select(ranksOfClass[c], null, quota - 1);
        }
        return layer.select(edge -> rank[edge] <= cutoff[common[edge]]);
    }

    private static double uniform(long value) {
        return (Names.mix(value) >>> 11) * 0x1p-53;
    }
}
