package org.pearstreams.core.graph;

import java.util.Arrays;
import org.pearstreams.core.Internal;

/** Collects events for one {@link Snapshot}, at 16 bytes each until they are merged. It keeps no CN index. */
public final class SnapshotBuilder {
    private static final int ROWS_BEFORE_MERGING = 1 << 22;

    private final NodeIds nodes = new NodeIds();
    private int[] source = new int[16];
    private int[] target = new int[16];
    private long[] weight = new long[16];
    private int rows;
    private int nextMerge = ROWS_BEFORE_MERGING;

    /** Adds {@code count} events between two nodes. A self-loop is skipped. */
    public SnapshotBuilder add(String a, String b, long count) {
        return add(node(a), node(b), count);
    }

    /** This builder's number for a name. It is not the number that the node gets in the snapshot. */
    @Internal
    public int node(String name) {
        return nodes.findOrAdd(name);
    }

    /** Adds events between two numbers from {@link #node}. */
    @Internal
    public SnapshotBuilder add(int u, int v, long count) {
        return append(u, v, checked(count));
    }

    /** Takes back up to {@code count} of the events added so far between two numbers from {@link #node}. */
    @Internal
    public SnapshotBuilder remove(int u, int v, long count) {
        return append(u, v, -checked(count));
    }

    private static long checked(long count) {
        if (count < 1 || count > Weights.MAX) {
            throw new IllegalArgumentException("count " + count + " must be from 1 to " + Weights.MAX);
        }
        return count;
    }

    private SnapshotBuilder append(int u, int v, long count) {
        if (u == v) {
            return this;
        }
        if (rows == nextMerge) {
            // Keeps memory in proportion to the pairs, however many events they have.
            merge();
            nextMerge = (int) Math.min(Integer.MAX_VALUE, Math.max(ROWS_BEFORE_MERGING, 3L * rows));
        }
        if (rows == weight.length) {
            weight = Arrays.copyOf(weight, rows + (rows >> 1));
            source = Arrays.copyOf(source, weight.length);
            target = Arrays.copyOf(target, weight.length);
        }
        source[rows] = Math.min(u, v);
        target[rows] = Math.max(u, v);
        weight[rows++] = count;
        return this;
    }

    /**
     * The graph of the events so far.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public Snapshot build() {
        merge();
        return new Capture(nodes.copyOfNames(), source, target, weight, rows)
                .sort()
                .snapshot();
    }

    /** Adds each pair's later rows to its first, in order and never below 0, and closes the gaps. */
    private void merge() {
        int[] next = new int[nodes.limit() + 1];
        for (int row = 0; row < rows; row++) {
            next[source[row] + 1]++;
        }
        Orientation.accumulate(next);
        int[] bySource = new int[rows];
        for (int row = 0; row < rows; row++) {
            bySource[next[source[row]]++] = row;
        }
        int[] firstRowTo = new int[nodes.limit()];
        Arrays.fill(firstRowTo, -1);
        for (int row : bySource) {
            int first = firstRowTo[target[row]];
            if (first >= 0 && source[first] == source[row]) {
                weight[first] = Math.max(0, Weights.add(weight[first], weight[row]));
                weight[row] = 0;
            } else {
                firstRowTo[target[row]] = row;
                weight[row] = Math.max(0, weight[row]);
            }
        }
        int kept = 0;
        for (int row = 0; row < rows; row++) {
            if (weight[row] > 0) {
                source[kept] = source[row];
                target[kept] = target[row];
                weight[kept++] = weight[row];
            }
        }
        rows = kept;
    }
}
