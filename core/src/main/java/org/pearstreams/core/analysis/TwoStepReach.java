package org.pearstreams.core.analysis;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * Counts the nodes within two steps of each node, itself included.
 *
 * <p>Nodes are taken in the order of their neighbour lists, which start with the hubs, and a shared start is walked
 * once: so the leaves of a star do not each walk their hub's list. A hub's neighbours are added 64 at a time. Where
 * nearly every node touches a set of hubs of its own, that is still quadratic.
 */
final class TwoStepReach {
    private final Layer layer;
    private final Adjacency adjacency;
    private final int words;

    /** Each hub with its neighbours, one bit a node. */
    private final long[][] rows;

    // After so many steps of the list in hand: what its hubs reach, how many that is, and the stack's height.
    private final long[][] covered;
    private final int[] coveredCount;
    private final int[] heightAfter;

    /** What the other steps have added. */
    private final int[] stack;

    private final byte[] stacked;
    private int height;

    private TwoStepReach(Layer layer, Adjacency adjacency, int hubs) {
        this.layer = layer;
        this.adjacency = adjacency;
        this.words = (layer.nodeCount() + 63) >>> 6;
        this.rows = IntStream.range(0, hubs).mapToObj(this::row).toArray(long[][]::new);
        this.covered = new long[hubs + 1][words];
        this.coveredCount = new int[hubs + 1];
        this.heightAfter = new int[layer.degree(0) + 1];
        this.stack = new int[layer.nodeCount() + 1];
        this.stacked = new byte[layer.nodeCount()];
    }

    static int[] of(Layer layer, Adjacency adjacency) {
        // A row pays only while it has fewer words than its node has neighbours.
        return of(layer, adjacency, (int) IntStream.range(0, layer.nodeCount())
                .takeWhile(node -> layer.degree(node) > layer.nodeCount() >>> 6)
                .count());
    }

    static int[] of(Layer layer, Adjacency adjacency, int hubs) {
        return new TwoStepReach(layer, adjacency, hubs).count();
    }

    private int[] count() {
        int[] order = IntStream.range(0, layer.nodeCount()).toArray();
        IntArrays.quickSort(order, (a, b) -> {
            int shared = sharedStart(a, b);
            return Integer.compare(neighborAt(a, shared), neighborAt(b, shared));
        });
        int[] reach = new int[order.length];
        for (int turn = 0; turn < order.length; turn++) {
            Parallel.stopIfInterrupted();
            reach[order[turn]] = walk(order[turn], turn == 0 ? 0 : sharedStart(order[turn - 1], order[turn]));
        }
        return reach;
    }

    /** Takes the node's steps, but for the first few, which the node before has taken. */
    private int walk(int node, int taken) {
        while (height > heightAfter[taken]) {
            stacked[stack[--height]] = 0;
        }
        int hubs = 0;
        while (hubs < layer.degree(node) && neighborAt(node, hubs) < rows.length) {
            hubs++;
        }
        for (int step = taken; step < layer.degree(node); step++) {
            int middle = neighborAt(node, step);
            if (step < hubs) {
                coveredCount[step + 1] = unite(covered[step], rows[middle], covered[step + 1]);
            } else {
                push(middle, covered[hubs]);
                for (int i = adjacency.start(middle), end = adjacency.end(middle); i < end; i++) {
                    push(adjacency.neighbor(i), covered[hubs]);
                }
            }
            heightAfter[step + 1] = height;
        }
        return coveredCount[hubs] + height;
    }

    private static int unite(long[] a, long[] b, long[] union) {
        int count = 0;
        for (int word = 0; word < union.length; word++) {
            union[word] = a[word] | b[word];
            count += Long.bitCount(union[word]);
        }
        return count;
    }

    private void push(int node, long[] byHubs) {
        // Without a branch, which would be mispredicted half the time.
        int added = ~(int) (byHubs[node >>> 6] >>> node | stacked[node]) & 1;
        stack[height] = node;
        stacked[node] |= (byte) added;
        height += added;
    }

    private long[] row(int hub) {
        long[] row = new long[words];
        row[hub >>> 6] = 1L << hub;
        for (int i = adjacency.start(hub); i < adjacency.end(hub); i++) {
            row[adjacency.neighbor(i) >>> 6] |= 1L << adjacency.neighbor(i);
        }
        return row;
    }

    private int sharedStart(int a, int b) {
        int step = 0;
        while (neighborAt(a, step) >= 0 && neighborAt(a, step) == neighborAt(b, step)) {
            step++;
        }
        return step;
    }

    private int neighborAt(int node, int step) {
        int index = adjacency.start(node) + step;
        return index < adjacency.end(node) ? adjacency.neighbor(index) : -1;
    }
}
