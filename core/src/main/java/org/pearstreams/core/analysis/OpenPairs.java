package org.pearstreams.core.analysis;

import java.util.Arrays;
import java.util.List;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Names;
import org.pearstreams.core.graph.Parallel;

/**
 * A layer's non-adjacent pairs of nodes, counted by their CN: with the edges, the denominator of the FoAP.
 *
 * <p>An exact count walks every two-step path, which is quadratic around a hub. So past a budget of paths, the nodes
 * that remain are sampled. They are those of least degree, so the large CN near saturation stay exact.
 *
 * @param exactFrom the least CN from which all counts are exact; 0 where nothing was sampled
 */
record OpenPairs(List<Double> counts, int exactFrom) {
    static final long PATH_BUDGET = 400_000_000;

    static OpenPairs of(Layer layer, long budget) {
        Adjacency adjacency = layer.adjacency();
        long[] paths = pathsUpTo(layer, adjacency);
        int nodes = layer.nodeCount();
        int exact = (int) Arrays.stream(paths).filter(sum -> sum <= budget).count();
        long rest = exact == nodes ? 0 : paths[nodes - 1] - (exact == 0 ? 0 : paths[exact - 1]);
        long stride = 1 + rest / budget;
        int workers = Parallel.workersFor(layer.size());
        List<long[]> parts = Parallel.map(workers, worker -> {
            long[] counts = new long[nodes == 0 ? 1 : layer.degree(0) + 1];
            int[] shared = new int[nodes];
            int[] touched = new int[nodes + 1];
            for (int node = worker; node < nodes; node += workers) {
                if (node < exact || Math.floorMod(Names.mix(node), stride) == 0) {
                    visit(layer, adjacency, node, shared, touched, counts, node < exact ? 1 : stride);
                }
            }
            return counts;
        });
        double[] counts = new double[parts.get(0).length];
        Arrays.setAll(
                counts,
                c -> c == 0 ? 0 : parts.stream().mapToDouble(part -> part[c]).sum());
        counts[0] = Math.max(
                0,
                nodes * (nodes - 1.0) / 2 - layer.size() - Arrays.stream(counts).sum());
        return new OpenPairs(Arrays.stream(counts).boxed().toList(), stride == 1 ? 0 : layer.degree(exact) + 1);
    }

    /** For each node, the two-step paths between it or an earlier node, and a node earlier still. */
    private static long[] pathsUpTo(Layer layer, Adjacency adjacency) {
        long[] paths = new long[layer.nodeCount()];
        int[] earlier = new int[layer.nodeCount()];
        long sum = 0;
        for (int node = 0; node < paths.length; node++) {
            for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
                sum += earlier[adjacency.neighbor(i)]++;
            }
            paths[node] = sum;
        }
        return paths;
    }

    /** Counts the node's pairs with the nodes before it. Its edges fall into count 0, which the caller replaces. */
    private static void visit(
            Layer layer, Adjacency adjacency, int node, int[] shared, int[] touched, long[] counts, long weight) {
        Parallel.stopIfInterrupted();
        int found = 0;
        for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
            // The middle's list holds the node itself, which ends the walk.
            for (int j = adjacency.start(adjacency.neighbor(i)); adjacency.neighbor(j) < node; j++) {
                int other = adjacency.neighbor(j);
                touched[found] = other;
                found += shared[other]++ == 0 ? 1 : 0;
            }
        }
        for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
            shared[layer.target(edge)] = 0;
        }
        for (int i = 0; i < found; i++) {
            counts[shared[touched[i]]] += weight;
            shared[touched[i]] = 0;
        }
    }
}
