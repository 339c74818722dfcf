package org.pearstreams.core.assign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pearstreams.core.Internal;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.layers.Clustering;

/**
 * Fitted mode: PEAR's layer loop, steered by aggregates of real weights in place of (a, k) and the saturation point.
 *
 * <p>A model holds the share of pairs in each real layer and, for the first layers, a smooth FoWE over CN and the ends'
 * degrees, and a liking for triangles that matches the real mean clustering. It holds no name and no pair's weight. It
 * is immutable, and can weight a graph other than the one it was learned from.
 */
public final class FittedModel {
    private static final int MOST_RULES = 9;
    /** A surface over fewer edges would describe single pairs rather than a pattern. */
    private static final int LEAST_EDGES_TO_FIT = 50;

    private static final long CALIBRATION_SEED = Long.MIN_VALUE;

    private final List<Double> shares;
    private final List<FittedRule> rules;

    /** The shares are those of layers 1, 2 and so on, each of all pairs. */
    FittedModel(List<Double> shares, List<FittedRule> rules) {
        if (shares.isEmpty() || !Double.valueOf(1).equals(shares.get(0))) {
            throw new IllegalArgumentException("the share of layer 1 must be 1");
        }
        for (int i = 1; i < shares.size(); i++) {
            if (shares.get(i) == null || !(shares.get(i) > 0 && shares.get(i) <= shares.get(i - 1))) {
                throw new IllegalArgumentException("the share of layer " + (i + 1) + " must be above 0 and not rise");
            }
        }
        for (int i = 0; i < rules.size(); i++) {
            if (rules.get(i) == null
                    || (i > 0 && rules.get(i).layer() <= rules.get(i - 1).layer())) {
                throw new IllegalArgumentException("the rules must be in order of their layers");
            }
        }
        this.shares = List.copyOf(shares);
        this.rules = List.copyOf(rules);
    }

    /**
     * Learns from the snapshot's real weights, at the cost of a few triangle counts for each of ten layers.
     *
     * @throws PearException if no weight is above 1
     */
    public static FittedModel learn(Snapshot real) {
        int[] sizes = layerSizes(real);
        if (sizes[2] == 0) {
            throw new PearException("fitted mode learns from real weights, and no pair has a weight above 1."
                    + " Add repeated events or weights, or use paper mode, which needs none");
        }
        List<Double> shares = new ArrayList<>(List.of(1.0));
        List<FittedRule> rules = new ArrayList<>();
        Layer observed = real.topology();
        Layer generated = observed;
        for (int i = 1; i < PearParameters.MOST_LAYERS && sizes[i + 1] > 0; i++) {
            shares.add((double) sizes[i + 1] / sizes[1]);
            if (sizes[i + 1] == sizes[i] || sizes[i] < LEAST_EDGES_TO_FIT || rules.size() == MOST_RULES) {
                continue;
            }
            Layer layer = observed;
            int threshold = i;
            FoweSurface surface = FoweSurface.fit(layer, edge -> real.weight(layer.edge(edge)) > threshold);
            observed = layer.select(edge -> real.weight(layer.edge(edge)) > threshold);
            // Calibrating on a generated layer lets each rule make up for the drift of those before it.
            FittedDraw draw =
                    new FittedDraw(generated, sizes[i + 1], surface, new StableSampler(real, CALIBRATION_SEED, i));
            double closure = FittedRule.closureFor(draw, Clustering.mean(observed));
            rules.add(new FittedRule(i, surface, closure));
            generated = draw.pick(closure);
        }
        return new FittedModel(shares, rules);
    }

    /** Learns from the snapshot and weights it. Unlike {@link #learn}, it accepts one whose weights are all 1. */
    @Internal
    public static Assignment learnAndAssign(Snapshot snapshot, int layers, long seed) {
        return layerSizes(snapshot)[2] == 0
                ? Assignment.unlearned(snapshot.edgeCount())
                : learn(snapshot).assign(snapshot, layers, seed);
    }

    /** Reads a file that {@link #write} made, and throws a {@link PearException} for any other. */
    public static FittedModel read(Path file) {
        return ModelFile.read(file);
    }

    /** Writes the model as JSON. */
    public void write(Path file) {
        ModelFile.write(shares, rules, file);
    }

    /** The number of layers that the real weights filled, up to 1,000. */
    public int layerCount() {
        return shares.size();
    }

    /**
     * Generates weights for the snapshot's pairs. It never reads their real weights.
     *
     * @param layers the most layers to make, which is the largest weight
     * @param seed picks one of the possible results
     */
    public Assignment assign(Snapshot snapshot, int layers, long seed) {
        if (layers < 1 || layers > PearParameters.MOST_LAYERS) {
            throw new IllegalArgumentException(
                    "layers must be from 1 to " + PearParameters.MOST_LAYERS + ", not " + layers);
        }
        int[] weights = new int[snapshot.edgeCount()];
        List<GeneratedLayer> made = new ArrayList<>();
        Layer layer = snapshot.topology();
        for (int i = 1; layer.size() > 0; i++) {
            for (int edge = 0; edge < layer.size(); edge++) {
                Parallel.stopIfInterrupted(edge);
                weights[layer.edge(edge)] = i;
            }
            made.add(new GeneratedLayer(i, layer.size(), null));
            if (i == layers) {
                return new Assignment(weights, made, StopReason.LAYER_LIMIT);
            }
            if (i == shares.size()) {
                return new Assignment(weights, made, StopReason.NO_HEAVIER_WEIGHT);
            }
            int size = (int) Math.round(shares.get(i) * weights.length);
            if (size == 0) {
                break;
            }
            if (size < layer.size()) {
                FittedRule rule = ruleFor(i);
                layer = new FittedDraw(layer, size, rule.surface(), new StableSampler(snapshot, seed, i))
                        .pick(rule.closure());
            }
        }
        return new Assignment(weights, made, StopReason.EMPTY_LAYER);
    }

    private FittedRule ruleFor(int layer) {
        return rules.stream().filter(rule -> rule.layer() <= layer).reduce(FittedRule.UNIFORM, (a, b) -> b);
    }

    /** The number of edges in each real layer, from index 1. */
    private static int[] layerSizes(Snapshot real) {
        int[] sizes = new int[PearParameters.MOST_LAYERS + 1];
        for (int edge = 0; edge < real.edgeCount(); edge++) {
            sizes[(int) Math.min(real.weight(edge), PearParameters.MOST_LAYERS)]++;
        }
        for (int i = sizes.length - 2; i > 0; i--) {
            sizes[i] += sizes[i + 1];
        }
        return sizes;
    }
}
