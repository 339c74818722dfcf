package org.pearstreams.core.graph;

import java.util.Arrays;

/**
 * Edges renumbered for the kernels: nodes by falling degree, each edge pointing to its smaller number, and edges sorted
 * by source, then target. No node then has more than about √(2m) edges out.
 */
final class Orientation {
    final int[] degree;
    final int[] start;
    final int[] source;
    final int[] target;

    /** The row that each edge came from. */
    final int[] origin;

    /** Orients the first {@code size} of {@code rows}, whose ends are in a and b; new node i is old {@code order[i]}. */
    Orientation(int[] order, int[] oldDegree, int[] a, int[] b, int[] rows, int size) {
        int[] rank = new int[oldDegree.length];
        degree = new int[order.length];
        for (int node = 0; node < order.length; node++) {
            rank[order[node]] = node;
            degree[node] = oldDegree[order[node]];
        }
        start = new int[order.length + 1];
        int[] next = new int[order.length + 1];
        for (int i = 0; i < size; i++) {
            Parallel.stopIfInterrupted(i);
            int u = rank[a[rows[i]]];
            int v = rank[b[rows[i]]];
            start[Math.max(u, v) + 1]++;
            next[Math.min(u, v) + 1]++;
        }
        accumulate(start);
        accumulate(next);

        // Two passes of a counting sort: by target, then by source.
        long[] byTarget = new long[size];
        for (int i = 0; i < size; i++) {
            Parallel.stopIfInterrupted(i);
            int u = rank[a[rows[i]]];
            int v = rank[b[rows[i]]];
            byTarget[next[Math.min(u, v)]++] = (long) Math.max(u, v) << 32 | rows[i];
        }
        source = new int[size];
        target = new int[size];
        origin = new int[size];
        int[] free = start.clone();
        for (int to = 0, i = 0; to < order.length; to++) {
            for (; i < next[to]; i++) {
                Parallel.stopIfInterrupted(i);
                int edge = free[(int) (byTarget[i] >>> 32)]++;
                target[edge] = to;
                origin[edge] = (int) byTarget[i];
            }
        }
        for (int from = 0; from < order.length; from++) {
            Arrays.fill(source, start[from], start[from + 1], from);
        }
    }

    /** Those of the nodes that have an edge, by falling degree; ties stay in the given order. */
    static int[] byFallingDegree(int[] degree, int[] nodes) {
        int most = Arrays.stream(degree).max().orElse(0);
        int[] next = new int[most + 2];
        for (int node : nodes) {
            next[most - degree[node] + 1]++;
        }
        accumulate(next);
        int[] order = new int[next[most]];
        for (int node : nodes) {
            if (degree[node] > 0) {
                order[next[most - degree[node]]++] = node;
            }
        }
        return order;
    }

    /** Turns counts into running totals. */
    static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] += counts[i - 1];
        }
    }
}
