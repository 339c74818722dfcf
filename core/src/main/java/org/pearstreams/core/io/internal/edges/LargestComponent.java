package org.pearstreams.core.io.internal.edges;

import java.util.Arrays;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;

/** Cuts a graph to its connected component with the most nodes, by union-find. */
public final class LargestComponent {
    private LargestComponent() {}

    /** Of equal components it takes the one with the lowest node number, which depends on the graph alone. */
    public static Snapshot of(Snapshot graph) {
        int[] parent = new int[graph.nodeCount()];
        Arrays.setAll(parent, node -> node);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            int u = root(parent, graph.source(edge));
            int v = root(parent, graph.target(edge));
            parent[Math.max(u, v)] = Math.min(u, v);
        }
        int[] size = new int[parent.length];
        for (int node = 0; node < parent.length; node++) {
            size[root(parent, node)]++;
        }
        int largest = 0;
        for (int node = 0; node < parent.length; node++) {
            largest = size[node] > size[largest] ? node : largest;
        }
        if (parent.length == 0 || size[largest] == parent.length) {
            return graph;
        }
        SnapshotBuilder kept = new SnapshotBuilder();
        int[] number = new int[parent.length];
        for (int node = 0; node < parent.length; node++) {
            number[node] = root(parent, node) == largest ? kept.node(graph.name(node)) : -1;
        }
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (number[graph.source(edge)] >= 0) {
                kept.add(number[graph.source(edge)], number[graph.target(edge)], graph.weight(edge));
            }
        }
        return kept.build();
    }

    private static int root(int[] parent, int node) {
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
