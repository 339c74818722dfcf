package org.pearstreams.core.anomaly;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * Judges a pair together with the two others of a triangle. Each pair of a ring may be only a little too heavy, but three
 * such pairs seldom meet by chance. Every surprise that goes in is that of {@link View#PLAIN}.
 *
 * <p>A pair's <i>support</i> is the most that the other two pairs of one of its triangles add to its own surprise.
 */
final class Rings {
    /** Each of the three must be this surprising, which about one pair in twenty is. */
    static final double SUSPECT = 1.3;

    /** Another pair adds at most this many times a pair's own surprise, or a flood would accuse its recipients. */
    private static final double MOST_LENT = 2;

    /** The three are not independent: real teams are heavy together too. */
    private static final double DISCOUNT = 0.5;

    private Rings() {}

    /** What the other two pairs of one triangle add. */
    static double support(double own, double first, double second) {
        return own < SUSPECT || first < SUSPECT || second < SUSPECT
                ? 0
                : Math.min(first, MOST_LENT * own) + Math.min(second, MOST_LENT * own);
    }

    static double mostSupport(double own) {
        return support(own, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** The surprise of a pair's best triangle, less what it costs to pick that one among its common neighbours. */
    static double surprise(double own, double support, int common) {
        return support == 0 ? 0 : DISCOUNT * (own + support) - PairPosition.log1p(common) / Surprise.LN_10;
    }

    /** The support of each of a snapshot's edges that has any. It lists the triangles of suspect pairs only. */
    static Int2DoubleMap supports(Layer topology, double[] surprises) {
        Layer suspects = topology.select(edge -> surprises[edge] >= SUSPECT);
        double[] own = new double[suspects.size()];
        Arrays.setAll(own, edge -> surprises[suspects.edge(edge)]);
        double[] best = bestTriangles(suspects, own);
        Int2DoubleMap supports = new Int2DoubleOpenHashMap();
        for (int edge = 0; edge < best.length; edge++) {
            if (best[edge] > 0) {
                supports.put(suspects.edge(edge), best[edge]);
            }
        }
        return supports;
    }

    /** Edges point to the end with the larger degree, so a hub's are never walked: O(m √m) at worst. */
    private static double[] bestTriangles(Layer layer, double[] own) {
        double[] best = new double[own.length];
        int[] edgeTo = new int[layer.nodeCount()];
        Arrays.fill(edgeTo, -1);
        for (int uv = 0; uv < own.length; uv++) {
            Parallel.stopIfInterrupted(uv);
            int v = layer.target(uv);
            // A source's edges come by rising target, and v leads only to smaller numbers, which are marked by now.
            edgeTo[v] = uv;
            int first = layer.firstEdge(layer.source(uv));
            for (int vw = layer.firstEdge(v); vw < layer.firstEdge(v + 1); vw++) {
                int uw = edgeTo[layer.target(vw)];
                if (uw >= first) {
                    best[uv] = Math.max(best[uv], support(own[uv], own[uw], own[vw]));
                    best[uw] = Math.max(best[uw], support(own[uw], own[uv], own[vw]));
                    best[vw] = Math.max(best[vw], support(own[vw], own[uv], own[uw]));
                }
            }
        }
        return best;
    }
}
