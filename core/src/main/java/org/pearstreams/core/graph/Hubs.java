package org.pearstreams.core.graph;

import java.util.function.IntPredicate;
import org.pearstreams.core.Internal;

/**
 * A layer's first few nodes, set apart because most two-step paths lead through them. A node's signature has a bit for
 * each hub that it touches, so the paths through hubs between two nodes are counted without being walked.
 */
@Internal
public final class Hubs {
    /** Keeps a signature within 32 bytes. */
    private static final int MOST = 256;

    private static final int LEAST_PATHS_PER_END = 8;
    private static final int LEAST_SAVING = 4;

    private final int count;
    private final int words;
    private final long[] signatures;

    /** Takes the first {@code count} nodes as hubs, and gives signatures to the first {@code limit}. */
    public Hubs(Layer layer, int count, int limit) {
        this.count = count;
        this.words = (count + 63) >>> 6;
        this.signatures = new long[Math.multiplyExact(words, limit)];
        for (int edge = 0; count > 0 && edge < layer.size(); edge++) {
            Parallel.stopIfInterrupted(edge);
            mark(layer.source(edge), layer.target(edge), limit);
            mark(layer.target(edge), layer.source(edge), limit);
        }
    }

    private void mark(int node, int neighbor, int limit) {
        if (neighbor < count && node < limit) {
            signatures[node * words + (neighbor >>> 6)] |= 1L << neighbor;
        }
    }

    /** How many hubs pay, for the paths between nodes that pass the test. None do if many paths would remain. */
    public static int countFor(Layer layer, Adjacency adjacency, IntPredicate isEnd) {
        int[] listed = new int[layer.nodeCount()];
        long ends = 0;
        for (int node = 0; node < listed.length; node++) {
            Parallel.stopIfInterrupted(node);
            if (isEnd.test(node)) {
                ends++;
                for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
                    listed[adjacency.neighbor(i)]++;
                }
            }
        }
        int count = 0;
        long all = 0;
        long saved = 0;
        for (int middle = 0; middle < layer.nodeCount(); middle++) {
            long paths = listed[middle] * (listed[middle] - 1L) / 2;
            all += paths;
            if (middle < MOST && paths > LEAST_PATHS_PER_END * ends) {
                count = middle + 1;
                saved = all;
            }
        }
        return all - saved <= all / LEAST_SAVING ? count : 0;
    }

    public int count() {
        return count;
    }

    /** The length of a signature. */
    public int words() {
        return words;
    }

    public long word(int node, int word) {
        return signatures[node * words + word];
    }

    /** The number of hubs that are adjacent to both nodes. */
    public int shared(int u, int v) {
        int shared = 0;
        for (int word = 0; word < words; word++) {
            shared += Long.bitCount(word(u, word) & word(v, word));
        }
        return shared;
    }
}
