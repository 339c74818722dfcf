package org.pearstreams.core.assign;

import java.util.Arrays;
import java.util.List;

/** A generated weight for each edge of a snapshot, and how the layers came about. */
public final class Assignment {
    private final int[] weights;
    private final List<GeneratedLayer> layers;
    private final StopReason stopReason;
    private final boolean nothingToLearn;

    Assignment(int[] weights, List<GeneratedLayer> layers, StopReason stopReason) {
        this(weights, layers, stopReason, false);
    }

    private Assignment(int[] weights, List<GeneratedLayer> layers, StopReason stopReason, boolean nothingToLearn) {
        this.nothingToLearn = nothingToLearn;
        this.weights = weights;
        this.layers = List.copyOf(layers);
        this.stopReason = stopReason;
    }

    /** Fitted mode's result where no real weight is above 1. */
    static Assignment unlearned(int edges) {
        int[] weights = new int[edges];
        Arrays.fill(weights, 1);
        List<GeneratedLayer> layers = edges == 0 ? List.of() : List.of(new GeneratedLayer(1, edges, null));
        return new Assignment(weights, layers, StopReason.EMPTY_LAYER, true);
    }

    /** The last layer that holds the snapshot's edge. */
    public int weight(int edge) {
        return weights[edge];
    }

    /** The layers that hold an edge, from layer 1. */
    public List<GeneratedLayer> layers() {
        return layers;
    }

    public StopReason stopReason() {
        return stopReason;
    }

    /** Why the loop stopped, in plain words; where every weight is 1, also what to try. */
    public String explanation() {
        if (weights.length == 0) {
            return "The graph has no edges.";
        }
        if (nothingToLearn) {
            return "Every weight is 1: no pair has a second event yet, so fitted mode has nothing to learn from.";
        }
        if (layers.size() > 1) {
            return "Made " + layers.size() + " layers, then " + stopReason.phrase() + ".";
        }
        if (stopReason == StopReason.NO_SATURATION) {
            return "Every weight is 1: the graph has no saturation point, that is, no number of shared contacts at"
                    + " which two nodes are always linked. Young, sparse and two-sided graphs have none. Add more"
                    + " events, or try fitted mode, which learns from real weights.";
        }
        return "Every weight is 1, because " + stopReason.phrase() + ".";
    }
}
