package org.pearstreams.core.anomaly;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;

/**
 * Tests whether a node's pairs deviate together.
 *
 * <p>The pattern reads a node's own weights, so it would excuse a node whose pairs all grew. Here each pair is ranked
 * among those with about as many common neighbours instead, the rank becomes a normal score, and a node's mean score
 * is compared with that of other nodes of about its degree. Ordinary nodes differ however many pairs they have, and
 * that spread is measured, so a hub is not flagged for a small deviation that is merely certain.
 */
final class NodeScorer {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
    private static final int TOP_PAIRS = 5;
    private static final int BAND = 50;
    private static final double LEAST_SPREAD = 0.15;
    private static final double TAIL = 0.05;
    private static final double Z_OF_TAIL = NORMAL.inverseCumulativeProbability(1 - TAIL);

    private final Snapshot snapshot;
    private final double[][] normalScore = new double[CnBins.COUNT][Levels.COUNT];
    private final long[] medianWeight = new long[CnBins.COUNT];
    private final double[] deviation;
    private volatile @Nullable Adjacency adjacency;

    NodeScorer(Snapshot snapshot) {
        this.snapshot = snapshot;
        rankWithinClasses();
        deviation = new double[snapshot.nodeCount()];
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            Parallel.stopIfInterrupted(edge);
            double score = normalScore(edge);
            deviation[snapshot.source(edge)] += score;
            deviation[snapshot.target(edge)] += score;
        }
        Arrays.setAll(deviation, node -> deviation[node] / snapshot.degree(node));
        // Nodes come by falling degree. A band ends where the degree has halved, once it has enough nodes.
        for (int from = 0, to = 0; from < deviation.length; from = to) {
            while (to < deviation.length
                    && (to - from < BAND
                            || deviation.length - to < BAND
                            || 2 * snapshot.degree(to) > snapshot.degree(from))) {
                to++;
            }
            standardize(from, to);
        }
    }

    double score(int node) {
        if (snapshot.degree(node) < 2) {
            return 0;
        }
        double x = Math.abs(deviation[node]) / Math.sqrt(2);
        return x < 20 ? Surprise.of(Erf.erfc(x)) : (x * x + Math.log(x * Math.sqrt(Math.PI))) / Surprise.LN_10;
    }

    Finding finding(int node) {
        boolean up = deviation[node] >= 0;
        List<Evidence.TopPair> top = topPairs(node, up);
        String name = snapshot.name(node);
        Evidence.TopPair first = top.get(0);
        double score = score(node);
        String reason = "its " + Wording.count(snapshot.degree(node), "pair")
                + (snapshot.degree(node) == 1 ? " is " : " are ") + (up ? "heavier" : "lighter")
                + " than their shared contacts predict, such as " + Wording.count(first.observedWeight(), "event")
                + " with "
                + Text.quoted(first.src().equals(name) ? first.dst() : first.src()) + " where about "
                + Wording.number(first.expectedWeight()) + " is usual; " + Wording.odds(score)
                + " nodes is this far off";
        return Finding.of(
                Kind.NODE,
                List.of(name),
                score,
                reason,
                new Evidence.Node(
                        name,
                        snapshot.degree(node),
                        up ? Evidence.Direction.UP : Evidence.Direction.DOWN,
                        deviation[node],
                        top));
    }

    private void rankWithinClasses() {
        int[][] counts = new int[CnBins.COUNT][Levels.COUNT];
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            Parallel.stopIfInterrupted(edge);
            counts[CnBins.of(snapshot.commonNeighbors(edge))][Levels.of(snapshot.weight(edge))]++;
        }
        for (int bin = 0; bin < CnBins.COUNT; bin++) {
            double total = Arrays.stream(counts[bin]).sum();
            int below = 0;
            for (int level = 0; below < total; level++) {
                int count = counts[bin][level];
                if (count > 0) {
                    // Tied pairs get the mean of the normal distribution over their ranks, so a class sums to 0.
                    normalScore[bin][level] =
                            (densityAt(below / total) - densityAt((below + count) / total)) * total / count;
                    medianWeight[bin] = below < total / 2 ? Levels.threshold(level) : medianWeight[bin];
                }
                below += count;
            }
        }
    }

    private static double densityAt(double quantile) {
        return quantile <= 0 || quantile >= 1 ? 0 : NORMAL.density(NORMAL.inverseCumulativeProbability(quantile));
    }

    private double normalScore(int edge) {
        return normalScore[CnBins.of(snapshot.commonNeighbors(edge))][Levels.of(snapshot.weight(edge))];
    }

    /** Turns a band's mean scores into standard deviations, with quantiles so that outliers set neither centre nor scale. */
    private void standardize(int from, int to) {
        double[] sorted = Arrays.copyOfRange(deviation, from, to);
        Arrays.sort(sorted);
        double centre = sorted[sorted.length / 2];
        int tail = (int) (TAIL * sorted.length);
        double above = Math.max(LEAST_SPREAD, (sorted[sorted.length - 1 - tail] - centre) / Z_OF_TAIL);
        double below = Math.max(LEAST_SPREAD, (centre - sorted[tail]) / Z_OF_TAIL);
        for (int node = from; node < to; node++) {
            double spread = deviation[node] > centre ? above : below;
            deviation[node] = (deviation[node] - centre) / Math.sqrt(spread * spread + 1.0 / snapshot.degree(node));
        }
    }

    private List<Evidence.TopPair> topPairs(int node, boolean up) {
        Adjacency neighbors = adjacency;
        if (neighbors == null) {
            neighbors = snapshot.topology().adjacency();
            adjacency = neighbors;
        }
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(this::normalScore).thenComparingLong(snapshot::weight);
        PriorityQueue<Integer> kept = new PriorityQueue<>(up ? rising : rising.reversed());
        for (int i = neighbors.start(node); i < neighbors.end(node); i++) {
            kept.add(snapshot.topology().find(node, neighbors.neighbor(i)));
            if (kept.size() > TOP_PAIRS) {
                kept.remove();
            }
        }
        return kept.stream()
                .sorted(up ? rising.reversed() : rising)
                .map(this::topPair)
                .toList();
    }

    private Evidence.TopPair topPair(int edge) {
        List<String> ends = snapshot.ends(edge);
        int common = snapshot.commonNeighbors(edge);
        return new Evidence.TopPair(
                ends.get(0), ends.get(1), snapshot.weight(edge), medianWeight[CnBins.of(common)], common);
    }
}
