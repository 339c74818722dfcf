package org.pearstreams.core.layers;

import java.util.BitSet;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Hubs;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * Finds the adjacency saturation exactly, without counting all pairs.
 *
 * <p>The candidate is the least CN that an edge has and that no non-adjacent pair is yet known to have; it only rises.
 * Nodes are visited by falling degree, each against the nodes before it, until the degree falls below the candidate:
 * no later node can have that many common neighbours. The cost is the number of two-step paths between visited nodes.
 *
 * <p>Around a hub those are quadratic if the candidate stays low. So past a budget, the {@link Hubs} are set apart.
 * Visits then walk only the paths through other nodes, and add the shared hubs to the pairs that they reach. Any other
 * pair has only hubs in common, and a {@link SignatureTree} tells whether one has the candidate's number of them.
 */
final class SaturationSearch {
    /**
     * Choices that change the cost and never the result.
     *
     * @param pathsPerEdge the budget, past which hubs are set apart
     * @param hubCount turns the number of hubs that pays into the number to take
     */
    record Tuning(int probes, int pathsPerEdge, IntUnaryOperator hubCount, int leafSize) {
        static final Tuning USUAL = new Tuning(32, 32, IntUnaryOperator.identity(), 16);
    }

    private final Layer layer;
    private final Tuning tuning;

    /** True for a CN that cannot be the answer. Written under the lock; a stale read only repeats a write. */
    private final boolean[] ruledOut;

    private volatile int candidate;

    /** Each node before this one has been visited, is being visited, or does not matter. */
    private final AtomicInteger next = new AtomicInteger();

    /** The last candidate that a thread has taken to the signature tree. */
    private final AtomicInteger lookedUp = new AtomicInteger();

    private final AtomicLong work = new AtomicLong();

    SaturationSearch(Layer layer, CnClasses classes, Tuning tuning) {
        this.layer = layer;
        this.tuning = tuning;
        this.ruledOut = new boolean[Math.max(1, classes.limit())];
        for (int c = 0; c < ruledOut.length; c++) {
            ruledOut[c] = classes.size(c) == 0;
        }
        ruleOut(0);
    }

    OptionalInt run(int workers) {
        if (candidate < ruledOut.length) {
            search(layer.adjacency(), workers);
        }
        return candidate < ruledOut.length ? OptionalInt.of(candidate) : OptionalInt.empty();
    }

    /** The paths walked and the signatures compared so far. */
    long work() {
        return work.get();
    }

    private void search(Adjacency all, int workers) {
        Hubs none = new Hubs(layer, 0, 0);
        probe(new Visitor(all, all, none, layer.nodeCount()));

        int limit = nodesThatMatter();
        // Twins are not adjacent and share all their neighbours; towards other nodes, one stands for them all.
        BitSet twins = all.twins(limit);
        twins.stream().forEach(twin -> ruleOut(layer.degree(twin)));
        Adjacency rivals = twins.isEmpty() ? all : new Adjacency(layer, node -> node < limit && !twins.get(node));

        long budget = work.get() + (long) tuning.pathsPerEdge() * layer.size();
        Parallel.map(workers, worker -> {
            Visitor visitor = new Visitor(all, rivals, none, limit);
            boolean more = true;
            while (more && work.get() < budget) {
                more = visitor.visitNext(twins);
            }
            return visitor;
        });
        if (matters(next.get())) {
            searchAroundHubs(all, rivals, twins, workers);
        }
    }

    /** Small values often show only at nodes of low degree, which come last. A few probes find them at once. */
    private void probe(Visitor prober) {
        if (tuning.probes() > 0) {
            int stride = Math.max(1, layer.nodeCount() / tuning.probes());
            for (int node = layer.nodeCount() - 1; node > 0 && candidate < ruledOut.length; node -= stride) {
                prober.visit(node);
            }
        }
    }

    private void searchAroundHubs(Adjacency all, Adjacency rivals, BitSet twins, int workers) {
        int limit = nodesThatMatter();
        IntPredicate isRival = node -> node < limit && !twins.get(node);
        Hubs hubs = new Hubs(layer, tuning.hubCount().applyAsInt(Hubs.countFor(layer, all, isRival)), limit);
        SignatureTree tree = new SignatureTree(
                hubs, IntStream.range(0, limit).filter(isRival).toArray(), tuning.leafSize());
        Parallel.map(workers, worker -> {
            Visitor visitor = new Visitor(all, rivals, hubs, limit);
            // Whichever thread raises the candidate looks again afterwards, so the last candidate is looked up too.
            do {
                lookUpCandidate(tree, all, hubs);
            } while (visitor.visitNext(twins));
            return visitor;
        });
    }

    private void lookUpCandidate(SignatureTree tree, Adjacency all, Hubs hubs) {
        for (int c = candidate; c <= hubs.count() && c < ruledOut.length && takeUp(c); c = candidate) {
            if (tree.anyPair(c, (u, v) -> shareOnlyHubs(all, hubs, Math.min(u, v), Math.max(u, v)), work)) {
                ruleOut(c);
            }
        }
    }

    private boolean takeUp(int c) {
        return lookedUp.get() < c && lookedUp.getAndAccumulate(c, Math::max) < c;
    }

    /** Fails only for an edge or a pair that a visit would reach, and the tree offers no pair twice. */
    private boolean shareOnlyHubs(Adjacency all, Hubs hubs, int earlier, int later) {
        if (layer.find(earlier, later) >= 0) {
            return false;
        }
        for (int i = all.start(later); i < all.end(later); i++) {
            if (all.neighbor(i) >= hubs.count() && layer.find(earlier, all.neighbor(i)) >= 0) {
                return false;
            }
        }
        return true;
    }

    private int nodesThatMatter() {
        return (int)
                IntStream.range(0, layer.nodeCount()).takeWhile(this::matters).count();
    }

    private boolean matters(int node) {
        return node < layer.nodeCount() && candidate < ruledOut.length && layer.degree(node) >= candidate;
    }

    private void ruleOut(int c) {
        if (c < ruledOut.length && (c == 0 || !ruledOut[c])) {
            synchronized (this) {
                ruledOut[c] = true;
                int least = candidate;
                while (least < ruledOut.length && ruledOut[least]) {
                    least++;
                }
                candidate = least;
            }
        }
    }

    /** One thread's scratch space. */
    private final class Visitor {
        private final Adjacency all;
        private final Adjacency rivals;
        private final Hubs hubs;
        private final int[] shared;
        private final int[] touched;

        Visitor(Adjacency all, Adjacency rivals, Hubs hubs, int limit) {
            this.all = all;
            this.rivals = rivals;
            this.hubs = hubs;
            this.shared = new int[limit];
            this.touched = new int[limit];
        }

        /** False once no node is left that matters. */
        boolean visitNext(BitSet twins) {
            int node = next.getAndIncrement();
            if (!matters(node)) {
                return false;
            }
            if (!twins.get(node)) {
                visit(node);
            }
            return true;
        }

        /** Rules out the CN between this node and each non-adjacent node before it that shares more than hubs. */
        void visit(int node) {
            Parallel.stopIfInterrupted();
            int count = 0;
            long paths = 0;
            for (int i = all.start(node); i < all.end(node); i++) {
                int middle = all.neighbor(i);
                if (middle >= hubs.count()) {
                    int j = rivals.start(middle);
                    for (int end = rivals.end(middle); j < end; j++) {
                        int rival = rivals.neighbor(j);
                        if (rival >= node) {
                            break;
                        }
                        if (shared[rival]++ == 0) {
                            touched[count++] = rival;
                        }
                    }
                    paths += j - rivals.start(middle);
                }
            }
            work.addAndGet(paths);
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                shared[layer.target(edge)] = 0;
            }
            for (int i = 0; i < count; i++) {
                if (shared[touched[i]] > 0) {
                    ruleOut(shared[touched[i]] + hubs.shared(node, touched[i]));
                    shared[touched[i]] = 0;
                }
            }
        }
    }
}
