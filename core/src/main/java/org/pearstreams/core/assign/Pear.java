package org.pearstreams.core.assign;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.layers.CnClasses;
import org.pearstreams.core.layers.Saturation;

/**
 * PEAR: realistic edge weights from topology alone (Bu, Kang and Shin, "Interplay between topology and edge weights in
 * real-world graphs", Data Mining and Knowledge Discovery 37, 2023).
 *
 * <p>Each layer is picked from the one before, and an edge's weight is the last layer that holds it. A layer costs one
 * triangle count and one saturation search, on all cores.
 */
public final class Pear {
    private Pear() {}

    /**
     * Generates weights for the snapshot's pairs. It never reads their real weights.
     *
     * @throws java.util.concurrent.CancellationException if the thread is interrupted
     */
    public static Assignment assign(Snapshot snapshot, PearParameters parameters) {
        int[] weights = new int[snapshot.edgeCount()];
        List<GeneratedLayer> layers = new ArrayList<>();
        Layer layer = snapshot.topology();
        for (int i = 1; layer.size() > 0; i++) {
            for (int edge = 0; edge < layer.size(); edge++) {
                weights[layer.edge(edge)] = i;
            }
            if (i == parameters.layers()) {
                return stop(weights, layers, layer, StopReason.LAYER_LIMIT);
            }
            CnClasses classes = CnClasses.of(layer);
            OptionalInt saturation = Saturation.adjacency(layer, classes);
            if (saturation.isEmpty()) {
                return stop(weights, layers, layer, StopReason.NO_SATURATION);
            }
            if (IntStream.range(0, saturation.getAsInt()).allMatch(c -> classes.size(c) == 0)) {
                return stop(weights, layers, layer, StopReason.ALL_SATURATED);
            }
            FoweCurve curve = FoweCurve.solve(classes, saturation.getAsInt(), parameters);
            layers.add(new GeneratedLayer(i, layer.size(), curve));
            layer = new StableSampler(snapshot, parameters.seed(), i).pick(layer, classes, curve::at);
        }
        return new Assignment(weights, layers, StopReason.EMPTY_LAYER);
    }

    private static Assignment stop(int[] weights, List<GeneratedLayer> layers, Layer last, StopReason reason) {
        layers.add(new GeneratedLayer(layers.size() + 1, last.size(), null));
        return new Assignment(weights, layers, reason);
    }
}
