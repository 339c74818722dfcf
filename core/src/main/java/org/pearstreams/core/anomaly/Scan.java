package org.pearstreams.core.anomaly;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.pearstreams.core.Internal;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;

/**
 * Fits the pattern to a snapshot and tests every pair, node and CN class.
 *
 * <p>The result depends on the graph alone, is immutable and may be shared between threads. It costs one triangle count
 * for each layer and a few passes over the pairs, and keeps about 20 bytes a pair. Edges and nodes have the snapshot's
 * numbers. Flag a subject when {@link Fit#usable()} holds and its p-value is at most your alpha.
 */
public final class Scan {
    /** The p-value at or below which a subject is flagged, unless the user sets another. */
    public static final double DEFAULT_ALPHA = 0.001;

    private final RealLayers layers;
    private final Pattern pattern;
    private final Int2DoubleMap supports;
    private final double[] heavyScores;
    private final List<FoweTable> tables;
    private final Fit fit;
    private final NodeScorer nodes;

    private Scan(Snapshot snapshot) {
        layers = new RealLayers(snapshot);
        Pattern uncalibrated = PatternFitter.fit(layers);
        PairScorer scorer = new PairScorer(uncalibrated);
        supports = Rings.supports(snapshot.topology(), plainSurprises(layers, scorer));
        heavyScores = new double[snapshot.edgeCount()];
        ClassCounts counts = new ClassCounts(uncalibrated.top);
        for (int edge = 0; edge < heavyScores.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            locate(edge, scorer);
            heavyScores[edge] = scorer.rawSurprise();
            counts.add(scorer.place, scorer.predicted);
        }
        pattern = uncalibrated.with(Calibration.of(heavyScores));
        Arrays.setAll(heavyScores, edge -> pattern.calibration.score(heavyScores[edge]));
        counts.writeObserved(pattern.observed);
        tables = counts.tables();
        fit = Fit.of(layers, pattern, tables);
        nodes = new NodeScorer(snapshot);
    }

    /**
     * Scans a snapshot.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Scan of(Snapshot snapshot) {
        return new Scan(snapshot);
    }

    public Pattern pattern() {
        return pattern;
    }

    public Fit fit() {
        return fit;
    }

    /** One table for each layer that the pattern was fitted to, from layer 1. */
    public List<FoweTable> foweTables() {
        return tables;
    }

    /** The adjacency saturation of the layer of one of {@link #foweTables}. Each call costs one saturation search. */
    @Internal
    public OptionalInt adjacencySaturation(FoweTable table) {
        return layers.adjacencySaturation(Levels.of(table.layer()));
    }

    /** -log10 of the chance that a pair in this place weighs this much or more. O(1). */
    public double heavyScore(int edge) {
        return heavyScores[edge];
    }

    /** The chance that a pair in this place weighs this much or more, alone or with the rest of a triangle. */
    public double heavyP(int edge) {
        return Surprise.toP(heavyScores[edge]);
    }

    /** The chance that a pair in this place weighs this much or less. */
    public double lightP(int edge) {
        return located(edge).lightP();
    }

    /** The median weight of pairs in this place. */
    public long expectedWeight(int edge) {
        return located(edge).expectedWeight();
    }

    /** The {@link Kind#HEAVY} test of an edge, explained. */
    public Finding pair(int edge) {
        return located(edge).finding(layers.snapshot.ends(edge));
    }

    /** -log10 of the chance that a node's pairs deviate this far together. A node with one pair scores 0. O(1). */
    public double nodeScore(int node) {
        return nodes.score(node);
    }

    /** The {@link Kind#NODE} test of a node, explained. The first call lists all nodes' neighbours, at 8 bytes a pair. */
    public Finding node(int node) {
        return nodes.finding(node);
    }

    /** The {@link Kind#CLASS} test of every class with enough edges, corrected for their number. */
    public List<Finding> classes() {
        return ClassScorer.of(tables);
    }

    private PairScorer located(int edge) {
        PairScorer scorer = new PairScorer(pattern);
        locate(edge, scorer);
        return scorer;
    }

    private void locate(int edge, PairScorer scorer) {
        layers.locate(edge, scorer.pattern.top, scorer.place);
        scorer.place.support = scorer.place.weight == 1 ? 0 : supports.get(edge);
    }

    /** Left at 0 for a pair that is in no triangle. */
    private static double[] plainSurprises(RealLayers layers, PairScorer scorer) {
        Snapshot snapshot = layers.snapshot;
        double[] surprises = new double[snapshot.edgeCount()];
        for (int edge = 0; edge < surprises.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            if (snapshot.weight(edge) > 1 && snapshot.commonNeighbors(edge) > 0) {
                layers.locate(edge, scorer.pattern.top, scorer.place);
                surprises[edge] = scorer.plainSurprise();
            }
        }
        return surprises;
    }
}
