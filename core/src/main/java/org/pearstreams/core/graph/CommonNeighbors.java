package org.pearstreams.core.graph;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.pearstreams.core.Internal;

/**
 * Counts, for each edge of a layer, the nodes adjacent to both its ends, which is the number of its triangles.
 *
 * <p>Each triangle is found once, from its node of lowest degree, in O(m^1.5) at worst (Chiba and Nishizeki, 1985;
 * Latapy, 2008). Most triangles lie among the few nodes of highest degree, so that {@link DenseCore} counts those 64 at
 * a time without visiting them.
 */
@Internal
public final class CommonNeighbors {
    private static final int NODES_PER_TURN = 64;

    private final Layer layer;
    private final DenseCore core;
    private final int[] counts;

    /** For each target of the node in hand, the edge to it, plus 1. Entries from earlier nodes are smaller. */
    private final int[] marks;

    private CommonNeighbors(Layer layer, DenseCore core) {
        this.layer = layer;
        this.core = core;
        this.counts = new int[layer.size()];
        this.marks = new int[layer.nodeCount()];
    }

    public static int[] count(Layer layer) {
        return count(layer, DenseCore.sizeFor(layer), Parallel.workersFor(layer.size()));
    }

    static int[] count(Layer layer, int coreSize, int workers) {
        DenseCore core = new DenseCore(layer, coreSize);
        AtomicInteger next = new AtomicInteger();
        List<int[]> parts = Parallel.map(workers, worker -> new CommonNeighbors(layer, core).takeTurns(next));
        int[] total = parts.get(0);
        for (int[] part : parts.subList(1, workers)) {
            for (int edge = 0; edge < total.length; edge++) {
                total[edge] += part[edge];
            }
        }
        return total;
    }

    private int[] takeTurns(AtomicInteger next) {
        int nodes = layer.nodeCount();
        for (int from = next.getAndAdd(NODES_PER_TURN); from < nodes; from = next.getAndAdd(NODES_PER_TURN)) {
            for (int node = from; node < Math.min(nodes, from + NODES_PER_TURN); node++) {
                Parallel.stopIfInterrupted();
                if (node < core.size()) {
                    countInsideCore(node);
                } else {
                    countTrianglesFrom(node);
                }
            }
        }
        return counts;
    }

    private void countInsideCore(int node) {
        for (int edge = layer.start[node]; edge < layer.start[node + 1]; edge++) {
            counts[edge] += core.commonNeighbors(node, layer.target[edge]);
        }
    }

    private void countTrianglesFrom(int node) {
        int first = layer.start[node];
        for (int edge = first; edge < layer.start[node + 1]; edge++) {
            int middle = layer.target[edge];
            int found = middle < core.size() ? closeByBits(first, edge, middle) : closeByMarks(first, middle);
            counts[edge] += found;
            marks[middle] = edge + 1;
        }
    }

    /** Targets rise, so all those before a core node are in the core too. */
    private int closeByBits(int first, int end, int middle) {
        int found = 0;
        for (int side = first; side < end; side++) {
            int far = layer.target[side];
            if (core.adjacent(middle, far)) {
                counts[side]++;
                counts[core.edge(middle, far)]++;
                found++;
            }
        }
        return found;
    }

    private int closeByMarks(int first, int middle) {
        int found = 0;
        for (int base = layer.start[middle]; base < layer.start[middle + 1]; base++) {
            int mark = marks[layer.target[base]];
            if (mark > first) {
                counts[mark - 1]++;
                counts[base]++;
                found++;
            }
        }
        return found;
    }
}
