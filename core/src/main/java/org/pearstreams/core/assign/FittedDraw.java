package org.pearstreams.core.assign;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.KthSelector;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * Draws a fixed number of a layer's edges for the next layer, in two passes.
 *
 * <p>An edge's score is its log-odds plus logistic noise from its stable rank, and a draft keeps the highest scores.
 * Edges drawn apart like that make too few triangles. So the second pass adds {@code closure} times the share of the
 * edge's possible triangles that the draft would close, and keeps the highest again. Costs one triangle listing.
 */
final class FittedDraw {
    private final Layer layer;
    private final int size;
    private final double[] score;
    private final double[] closedShare;

    /** The size must be from 1 to the layer's. */
    FittedDraw(Layer layer, int size, FoweSurface surface, StableSampler sampler) {
        this.layer = layer;
        this.size = size;
        this.score = surface.logOdds(layer);
        for (int edge = 0; edge < score.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            double rank = Math.max(0x1p-53, sampler.rank(layer.edge(edge)));
            score[edge] += StrictMath.log((1 - rank) / rank);
        }
        this.closedShare = closedShares(layer, highest(edge -> score[edge]));
    }

    Layer pick(double closure) {
        boolean[] kept = highest(edge -> score[edge] + closure * closedShare[edge]);
        return layer.select(edge -> kept[edge]);
    }

    private boolean[] highest(IntToDoubleFunction scoreOfEdge) {
        double[] scratch = new double[layer.size()];
        Arrays.setAll(scratch, scoreOfEdge);
        double cutoff = new KthSelector().select(scratch, null, scratch.length - size);
        boolean[] kept = new boolean[scratch.length];
        for (int edge = 0; edge < kept.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            kept[edge] = scoreOfEdge.applyAsDouble(edge) >= cutoff;
        }
        return kept;
    }

    /** For each edge, its ends' common neighbours in the draft, over the other draft edges of the end with fewer. */
    static double[] closedShares(Layer layer, boolean[] draft) {
        int[] degree = new int[layer.nodeCount()];
        for (int edge = 0; edge < draft.length; edge++) {
            if (draft[edge]) {
                degree[layer.source(edge)]++;
                degree[layer.target(edge)]++;
            }
        }
        double[] closed = new double[draft.length];
        int[] marks = new int[layer.nodeCount()];
        for (int node = 0; node < degree.length; node++) {
            if (degree[node] > 0) {
                Parallel.stopIfInterrupted();
                countClosed(layer, draft, node, marks, closed);
            }
        }
        for (int edge = 0; edge < closed.length; edge++) {
            int others = Math.min(degree[layer.source(edge)], degree[layer.target(edge)]) - (draft[edge] ? 1 : 0);
            closed[edge] /= Math.max(1, others);
        }
        return closed;
    }

    /** Visits the triangles whose last node this is. A mark is the edge to a target, plus 1; older ones are smaller. */
    private static void countClosed(Layer layer, boolean[] draft, int node, int[] marks, double[] closed) {
        int first = layer.firstEdge(node);
        boolean anyDrafted = false;
        for (int edge = first; edge < layer.firstEdge(node + 1); edge++) {
            int middle = layer.target(edge);
            anyDrafted |= draft[edge];
            for (int base = layer.firstEdge(middle); anyDrafted && base < layer.firstEdge(middle + 1); base++) {
                int side = marks[layer.target(base)] - 1;
                if (side >= first) {
                    closed[edge] += draft[side] && draft[base] ? 1 : 0;
                    closed[side] += draft[edge] && draft[base] ? 1 : 0;
                    closed[base] += draft[edge] && draft[side] ? 1 : 0;
                }
            }
            marks[middle] = edge + 1;
        }
    }
}
