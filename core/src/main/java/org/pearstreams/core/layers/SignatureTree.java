package org.pearstreams.core.layers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.Hubs;
import org.pearstreams.core.graph.Parallel;

/**
 * Finds two nodes that share an exact number of hubs, without trying all pairs.
 *
 * <p>Nodes of one signature form a group. The tree splits the groups by their number of hubs, and then hub by hub. A
 * branch knows which hubs all and any of its groups touch, which bounds what they share with a given signature. A usual
 * number is found at once, and the bounds cut off most branches for a rare one. At worst every two groups are compared:
 * this is the orthogonal vectors problem, for which nothing much faster is known.
 */
final class SignatureTree {
    /** A test of two distinct nodes. */
    interface PairPredicate {
        boolean passes(int u, int v);
    }

    /** The groups from {@code from} to {@code to}, which touch from {@code least} to {@code most} hubs each. */
    private static final class Branch {
        int from;
        int to;
        int least;
        int most;
        final long[] all;
        final long[] any;

        @Nullable
        Branch left;

        @Nullable
        Branch right;

        Branch(int words) {
            all = new long[words];
            any = new long[words];
            Arrays.fill(all, -1L);
        }
    }

    private final Hubs hubs;
    private final int leafSize;
    private final int[] nodes;

    /** Where each group starts in {@link #nodes}, and where the last ends. */
    private final int[] start;

    private final Branch root;

    /** Sorts the nodes in place. There must be at least one. */
    SignatureTree(Hubs hubs, int[] nodes, int leafSize) {
        this.hubs = hubs;
        this.leafSize = leafSize;
        this.nodes = nodes;
        IntArrays.quickSort(nodes, (u, v) -> {
            Parallel.stopIfInterrupted(u);
            return compare(u, v);
        });
        IntArrayList starts = IntArrayList.of(0);
        for (int i = 1; i <= nodes.length; i++) {
            if (i == nodes.length || compare(nodes[i - 1], nodes[i]) != 0) {
                starts.add(i);
            }
        }
        this.start = starts.toIntArray();
        this.root = grow(0, start.length - 1);
    }

    /** Whether some pair that shares just so many hubs passes the test. Adds the steps that it took to {@code work}. */
    boolean anyPair(int shared, PairPredicate test, AtomicLong work) {
        Query query = new Query(shared, test);
        boolean found = false;
        for (int group = 0; group < root.to && !found; group++) {
            Parallel.stopIfInterrupted();
            found = query.search(group, root);
        }
        work.addAndGet(query.steps);
        return found;
    }

    private int compare(int u, int v) {
        int order = Integer.compare(hubs.shared(u, u), hubs.shared(v, v));
        for (int word = 0; order == 0 && word < hubs.words(); word++) {
            order = Long.compareUnsigned(hubs.word(u, word), hubs.word(v, word));
        }
        return order;
    }

    private int first(int group) {
        return nodes[start[group]];
    }

    private int hubCount(int group) {
        return hubs.shared(first(group), first(group));
    }

    private Branch grow(int from, int to) {
        Parallel.stopIfInterrupted();
        Branch branch = new Branch(hubs.words());
        branch.from = from;
        branch.to = to;
        branch.least = hubCount(from);
        branch.most = hubCount(to - 1);
        for (int group = from; group < to; group++) {
            for (int word = 0; word < hubs.words(); word++) {
                branch.all[word] &= hubs.word(first(group), word);
                branch.any[word] |= hubs.word(first(group), word);
            }
        }
        if (to - from > leafSize) {
            int split = split(branch);
            branch.left = grow(from, split);
            branch.right = grow(split, to);
        }
        return branch;
    }

    /** The first group with more hubs than halfway or, where all have as many, with the first bit that not all have. */
    private int split(Branch branch) {
        int word = 0;
        while (branch.all[word] == branch.any[word]) {
            word++;
        }
        long bit = Long.highestOneBit(branch.all[word] ^ branch.any[word]);
        int split = branch.from;
        while (branch.least < branch.most
                ? hubCount(split) <= (branch.least + branch.most) / 2
                : (hubs.word(first(split), word) & bit) == 0) {
            split++;
        }
        return split;
    }

    private final class Query {
        private final int shared;
        private final PairPredicate test;
        private long steps;

        Query(int shared, PairPredicate test) {
            this.shared = shared;
            this.test = test;
        }

        /** Tries the group against itself and the branch's groups before it. */
        boolean search(int group, Branch branch) {
            steps++;
            if (branch.from > group || !mayShare(first(group), branch)) {
                return false;
            }
            if (branch.left != null && branch.right != null) {
                return search(group, branch.left) || search(group, branch.right);
            }
            for (int other = branch.from; other < branch.to && other <= group; other++) {
                steps++;
                if (hubs.shared(first(group), first(other)) == shared && anyPasses(group, other)) {
                    return true;
                }
            }
            return false;
        }

        private boolean mayShare(int node, Branch branch) {
            int surelyShared = 0;
            int perhapsShared = 0;
            int surelyOther = 0;
            int perhapsOther = 0;
            for (int word = 0; word < hubs.words(); word++) {
                long own = hubs.word(node, word);
                surelyShared += Long.bitCount(branch.all[word] & own);
                perhapsShared += Long.bitCount(branch.any[word] & own);
                surelyOther += Long.bitCount(branch.all[word] & ~own);
                perhapsOther += Long.bitCount(branch.any[word] & ~own);
            }
            return shared >= Math.max(surelyShared, branch.least - perhapsOther)
                    && shared <= Math.min(perhapsShared, branch.most - surelyOther);
        }

        private boolean anyPasses(int group, int other) {
            for (int i = start[group]; i < start[group + 1]; i++) {
                Parallel.stopIfInterrupted();
                for (int j = start[other]; j < start[other + 1] && j < i; j++) {
                    steps++;
                    if (test.passes(nodes[i], nodes[j])) {
                        return true;
                    }
                }
            }
            return false;
        }
    }
}
