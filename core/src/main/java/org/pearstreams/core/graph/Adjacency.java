package org.pearstreams.core.graph;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.pearstreams.core.Internal;

/** Each node's neighbours in a layer, rising, in one flat array: {@code neighbor(i)} for i from start to end. */
@Internal
public final class Adjacency {
    private final int[] start;
    private final int[] neighbors;

    Adjacency(Layer layer) {
        this(layer, node -> true, degrees(layer));
    }

    /** Lists, for every node, only those of its neighbours that pass the test. */
    public Adjacency(Layer layer, IntPredicate listed) {
        this(layer, listed, degrees(layer, listed));
    }

    /** Takes over the lengths of the lists, which are given from index 1. */
    private Adjacency(Layer layer, IntPredicate listed, int[] lengths) {
        start = lengths;
        Orientation.accumulate(start);
        neighbors = new int[start[layer.nodeCount()]];
        int[] next = start.clone();
        for (int edge = 0; edge < layer.size(); edge++) {
            Parallel.stopIfInterrupted(edge);
            int u = layer.source[edge];
            int v = layer.target[edge];
            if (listed.test(v)) {
                neighbors[next[u]++] = v;
            }
            if (listed.test(u)) {
                neighbors[next[v]++] = u;
            }
        }
    }

    private static int[] degrees(Layer layer) {
        int[] degrees = new int[layer.nodeCount() + 1];
        Arrays.setAll(degrees, i -> i == 0 ? 0 : layer.degree(i - 1));
        return degrees;
    }

    private static int[] degrees(Layer layer, IntPredicate listed) {
        int[] degrees = new int[layer.nodeCount() + 1];
        for (int edge = 0; edge < layer.size(); edge++) {
            Parallel.stopIfInterrupted(edge);
            degrees[layer.source[edge] + 1] += listed.test(layer.target[edge]) ? 1 : 0;
            degrees[layer.target[edge] + 1] += listed.test(layer.source[edge]) ? 1 : 0;
        }
        return degrees;
    }

    public int start(int node) {
        return start[node];
    }

    public int end(int node) {
        return start[node + 1];
    }

    public int neighbor(int index) {
        return neighbors[index];
    }

    /** Marks each of the first {@code limit} nodes that has the same neighbours as a node before it. */
    public BitSet twins(int limit) {
        BitSet twins = new BitSet();
        Long2IntOpenHashMap firstByHash = new Long2IntOpenHashMap();
        firstByHash.defaultReturnValue(-1);
        for (int node = 0; node < limit; node++) {
            Parallel.stopIfInterrupted(node);
            long hash = 0;
            for (int i = start(node); i < end(node); i++) {
                hash += Names.mix(neighbors[i]);
            }
            int first = firstByHash.putIfAbsent(hash, node);
            if (first >= 0 && Arrays.equals(neighbors, start(first), end(first), neighbors, start(node), end(node))) {
                twins.set(node);
            }
        }
        return twins;
    }
}
