package org.pearstreams.core.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Internal;

/**
 * Some of a snapshot's edges, as an immutable graph of their own.
 *
 * <p>It numbers its own nodes, those that have an edge here, by falling degree. Its edges are sorted by source, then
 * target, and the target is the smaller number. {@link #node} and {@link #edge} lead back to the snapshot.
 */
@Internal
public final class Layer {
    private final int[] degree;
    final int[] start;
    final int[] source;
    final int[] target;

    // Null in layer 1, whose numbers are the snapshot's.
    private final int @Nullable [] snapshotNode;
    private final int @Nullable [] snapshotEdge;

    private volatile int @Nullable [] commonNeighbors;

    Layer(Orientation oriented, int @Nullable [] snapshotNode, int @Nullable [] snapshotEdge) {
        this.degree = oriented.degree;
        this.start = oriented.start;
        this.source = oriented.source;
        this.target = oriented.target;
        this.snapshotNode = snapshotNode;
        this.snapshotEdge = snapshotEdge;
    }

    /** The number of edges. */
    public int size() {
        return target.length;
    }

    public int nodeCount() {
        return degree.length;
    }

    public int degree(int node) {
        return degree[node];
    }

    public int source(int edge) {
        return source[edge];
    }

    public int target(int edge) {
        return target[edge];
    }

    /** The snapshot's number for one of this layer's nodes. */
    public int node(int node) {
        return snapshotNode == null ? node : snapshotNode[node];
    }

    /** The snapshot's number for one of this layer's edges. */
    public int edge(int edge) {
        return snapshotEdge == null ? edge : snapshotEdge[edge];
    }

    /** The edge between two of this layer's nodes, or a negative number. */
    public int find(int u, int v) {
        int from = Math.max(u, v);
        return Arrays.binarySearch(target, start[from], start[from + 1], Math.min(u, v));
    }

    /** The first of the edges whose source is this node; they end where the next node's begin. */
    public int firstEdge(int node) {
        return start[node];
    }

    /** Each edge's CN within this layer, counted on first use. The array is shared: never write to it. */
    public int[] commonNeighbors() {
        int[] counts = commonNeighbors;
        if (counts == null) {
            counts = CommonNeighbors.count(this);
            commonNeighbors = counts;
        }
        return counts;
    }

    /** Every node's neighbours, built anew in O(m). */
    public Adjacency adjacency() {
        return new Adjacency(this);
    }

    /** The layer of the edges that pass the test, which sees this layer's edge numbers in order. Costs O(m). */
    public Layer select(IntPredicate keep) {
        Parallel.stopIfInterrupted();
        IntArrayList kept = new IntArrayList();
        int[] keptDegree = new int[nodeCount()];
        for (int edge = 0; edge < size(); edge++) {
            Parallel.stopIfInterrupted(edge);
            if (keep.test(edge)) {
                kept.add(edge);
                keptDegree[source[edge]]++;
                keptDegree[target[edge]]++;
            }
        }
        if (kept.size() == size()) {
            return this;
        }
        int[] order = Orientation.byFallingDegree(
                keptDegree, IntStream.range(0, nodeCount()).toArray());
        Orientation oriented = new Orientation(order, keptDegree, source, target, kept.elements(), kept.size());
        Arrays.setAll(order, node -> node(order[node]));
        Arrays.setAll(oriented.origin, edge -> edge(oriented.origin[edge]));
        return new Layer(oriented, order, oriented.origin);
    }
}
