package org.pearstreams.core.analysis;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Hubs;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * The {@link EdgeFeature}s of a layer's edges. FM and LP are the costly ones: they walk the two-step paths from each
 * edge's greater end, but not through {@link Hubs}, and list the four-cliques. Runs on all cores.
 */
public final class EdgeFeatures {
    private static final double PATH_DAMPING = 0.001;

    private final Layer layer;
    private final Adjacency adjacency;
    private final Hubs hubs;
    private final int[] common;
    private final int[] coreNumber;
    private final double[] adamicAdar;
    private final double[] allocation;
    private final double[] threeStepWalks;
    private final double[] bridges;

    public EdgeFeatures(Layer layer) {
        this(layer, IntUnaryOperator.identity());
    }

    /** The function turns the number of hubs that pays into the number to take. */
    EdgeFeatures(Layer layer, IntUnaryOperator hubCount) {
        this.layer = layer;
        this.adjacency = layer.adjacency();
        this.hubs =
                new Hubs(layer, hubCount.applyAsInt(Hubs.countFor(layer, adjacency, node -> true)), layer.nodeCount());
        this.common = layer.commonNeighbors();
        this.coreNumber = coreNumbers(layer, adjacency);
        this.adamicAdar = new double[layer.size()];
        this.allocation = new double[layer.size()];
        this.threeStepWalks = new double[layer.size()];
        this.bridges = new double[layer.size()];
        AtomicInteger next = new AtomicInteger();
        Parallel.map(Parallel.workersFor(layer.size()), worker -> {
            Walker walker = new Walker();
            for (int node = next.getAndIncrement(); node < layer.nodeCount(); node = next.getAndIncrement()) {
                walker.visit(node);
            }
            return walker;
        });
    }

    /** One value for each of the layer's edges. */
    public double[] values(EdgeFeature feature) {
        return IntStream.range(0, layer.size())
                .mapToDouble(edge -> value(feature, edge))
                .toArray();
    }

    private double value(EdgeFeature feature, int edge) {
        double shared = common[edge];
        double lesser = layer.degree(layer.source(edge));
        double greater = layer.degree(layer.target(edge));
        return switch (feature) {
            case NC -> shared;
            case SA -> shared / Math.sqrt(lesser * greater);
            case JC -> shared / (lesser + greater - shared);
            case HP -> shared / lesser;
            case HD -> shared / greater;
            case SI -> 2 * shared / (lesser + greater);
            case LI -> shared / (lesser * greater);
            case AA -> adamicAdar[edge];
            case RA -> allocation[edge];
            case PA -> lesser * greater;
            case FM -> shared + bridges[edge];
            case DL -> lesser + greater - 2;
            case EC -> Math.min(coreNumber[layer.source(edge)], coreNumber[layer.target(edge)]);
            case LP -> shared + PATH_DAMPING * threeStepWalks[edge];
        };
    }

    /** Peels nodes by least remaining degree, in O(m) (Batagelj and Zaveršnik, 2003). */
    private static int[] coreNumbers(Layer layer, Adjacency adjacency) {
        int nodes = layer.nodeCount();
        int[] degree = IntStream.range(0, nodes).map(layer::degree).toArray();
        // Nodes come by falling degree, so reversing them sorts them, and is its own inverse.
        int[] order = IntStream.range(0, nodes).map(i -> nodes - 1 - i).toArray();
        int[] place = order.clone();
        int[] firstOfDegree = new int[nodes + 1];
        for (int value : degree) {
            firstOfDegree[value + 1]++;
        }
        Arrays.parallelPrefix(firstOfDegree, Integer::sum);
        for (int turn = 0; turn < nodes; turn++) {
            int node = order[turn];
            for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
                int other = adjacency.neighbor(i);
                if (degree[other] > degree[node]) {
                    int first = firstOfDegree[degree[other]--]++;
                    int displaced = order[first];
                    order[place[other]] = displaced;
                    place[displaced] = place[other];
                    order[first] = other;
                    place[other] = first;
                }
            }
        }
        return degree;
    }

    /** One thread's scratch space. */
    private final class Walker {
        /** The two-step walks from the node in hand whose middle is no hub. */
        private final int[] lightWalks = new int[layer.nodeCount()];

        private final boolean[] isNeighbor = new boolean[layer.nodeCount()];
        private final byte[] isCommon = new byte[layer.nodeCount()];
        private final int[] commonNodes = new int[layer.nodeCount()];

        /** Measures the edges whose greater end is this node. */
        void visit(int node) {
            int first = adjacency.start(node) + layer.firstEdge(node + 1) - layer.firstEdge(node);
            if (first < adjacency.end(node)) {
                spread(node, 1);
                for (int i = first; i < adjacency.end(node); i++) {
                    measure(node, adjacency.neighbor(i));
                }
                spread(node, -1);
            }
        }

        private void spread(int node, int change) {
            for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
                int middle = adjacency.neighbor(i);
                isNeighbor[middle] = change > 0;
                if (middle >= hubs.count()) {
                    for (int j = adjacency.start(middle), end = adjacency.end(middle); j < end; j++) {
                        lightWalks[adjacency.neighbor(j)] += change;
                    }
                }
            }
        }

        /** A bridge is the middle edge of a three-step walk that touches no common neighbour. */
        private void measure(int u, int v) {
            Parallel.stopIfInterrupted();
            int edge = layer.find(u, v);
            int count = 0;
            long walks = 0;
            long throughCommon = 0;
            for (int i = adjacency.start(v); i < adjacency.end(v); i++) {
                int x = adjacency.neighbor(i);
                int twoStepWalks = lightWalks[x] + hubs.shared(u, x);
                walks += twoStepWalks;
                if (isNeighbor[x]) {
                    adamicAdar[edge] += 1 / Math.log(layer.degree(x));
                    allocation[edge] += 1.0 / layer.degree(x);
                    throughCommon += twoStepWalks + common[layer.find(x, v)] - 2L * linksToEarlierCommon(x);
                    isCommon[x] = 1;
                    commonNodes[count++] = x;
                }
            }
            for (int i = 0; i < count; i++) {
                isCommon[commonNodes[i]] = 0;
            }
            threeStepWalks[edge] = (double) walks;
            bridges[edge] = (double) (walks - throughCommon);
        }

        private int linksToEarlierCommon(int node) {
            int links = 0;
            for (int edge = layer.firstEdge(node), end = layer.firstEdge(node + 1); edge < end; edge++) {
                links += isCommon[layer.target(edge)];
            }
            return links;
        }
    }
}
