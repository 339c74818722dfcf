package org.pearstreams.core.graph;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Internal;

/** Distinct pairs in arrival order, on their way to a {@link Snapshot}. A row of weight 0 is a gap. */
@Internal
public final class Capture {
    private final @Nullable String[] names;
    private final int[] source;
    private final int[] target;
    private final long[] weight;
    private final int rows;

    Capture(@Nullable String[] names, int[] source, int[] target, long[] weight, int rows) {
        this.names = names;
        this.source = source;
        this.target = target;
        this.weight = weight;
        this.rows = rows;
    }

    /** A snapshot, and the way back from its edges to the live graph's. */
    public static final class Sorted {
        private final Snapshot snapshot;
        private final int[] liveEdge;

        private Sorted(Snapshot snapshot, int[] liveEdge) {
            this.snapshot = snapshot;
            this.liveEdge = liveEdge;
        }

        public Snapshot snapshot() {
            return snapshot;
        }

        /** The id that the snapshot's edge had when it was captured. */
        public int liveEdge(int edge) {
            return liveEdge[edge];
        }
    }

    /** Puts nodes and edges in an order that depends on the graph alone. Costs O(m + n log n). */
    public Sorted sort() {
        int[] degree = new int[names.length];
        IntArrayList kept = new IntArrayList(rows);
        for (int row = 0; row < rows; row++) {
            Parallel.stopIfInterrupted(row);
            if (weight[row] > 0) {
                degree[source[row]]++;
                degree[target[row]]++;
                kept.add(row);
            }
        }
        long[] hash = new long[names.length];
        for (int node = 0; node < hash.length; node++) {
            Parallel.stopIfInterrupted(node);
            hash[node] = degree[node] == 0 ? 0 : Names.hash(name(node));
        }
        int[] order = Orientation.byFallingDegree(degree, byHash(hash));
        Orientation oriented = new Orientation(order, degree, source, target, kept.elements(), kept.size());

        String[] sortedNames = new String[order.length];
        Arrays.setAll(sortedNames, node -> name(order[node]));
        long[] sortedHashes = new long[order.length];
        Arrays.setAll(sortedHashes, node -> hash[order[node]]);
        long[] sortedWeights = new long[kept.size()];
        Arrays.setAll(sortedWeights, edge -> weight[oriented.origin[edge]]);
        Layer topology = new Layer(oriented, null, null);
        return new Sorted(new Snapshot(sortedNames, sortedHashes, sortedWeights, topology), oriented.origin);
    }

    /** Hashes break ties in degree, as they compare much faster than names. */
    private int[] byHash(long[] hash) {
        int[] order = IntStream.range(0, names.length)
                .filter(node -> names[node] != null)
                .toArray();
        IntArrays.quickSort(order, (a, b) -> {
            Parallel.stopIfInterrupted(a);
            return hash[a] != hash[b] ? Long.compare(hash[a], hash[b]) : Names.compare(name(a), name(b));
        });
        return order;
    }

    private String name(int node) {
        return requireNonNull(names[node]);
    }
}
