package org.pearstreams.core.anomaly;

import java.util.Arrays;
import java.util.OptionalInt;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.layers.CnClasses;
import org.pearstreams.core.layers.Saturation;

/**
 * A snapshot's layers by observed weight: each pair's CN and each node's degree in every well-filled one. A pair takes
 * 4 bytes, and 4 more for each layer above the first that holds it.
 */
final class RealLayers {
    /** A layer needs this many pairs for its FoWE to be learned. */
    static final int WELL_FILLED = 20;

    final Snapshot snapshot;

    /** The last well-filled level, or 0. */
    final int top;

    /** The number of pairs at each level or above. */
    private final int[] sizes = new int[Levels.COUNT + 1];

    /** Each edge's position in an order by falling level, so that every layer is a prefix. */
    private final int[] rank;

    private final int[] firstCommon;
    private final int[][] commonByRank;
    private final LayerDegrees degrees = new LayerDegrees();

    RealLayers(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            Parallel.stopIfInterrupted(edge);
            int level = Levels.of(snapshot.weight(edge));
            sizes[level]++;
            degrees.move(snapshot.source(edge), 0, level);
            degrees.move(snapshot.target(edge), 0, level);
        }
        for (int level = Levels.COUNT - 1; level >= 0; level--) {
            sizes[level] += sizes[level + 1];
        }
        top = (int) Math.max(
                0, Arrays.stream(sizes).filter(size -> size >= WELL_FILLED).count() - 1);
        int[] next = sizes.clone();
        rank = new int[snapshot.edgeCount()];
        Arrays.setAll(rank, edge -> next[Levels.of(snapshot.weight(edge)) + 1]++);
        firstCommon = snapshot.topology().commonNeighbors();
        commonByRank = countCommon();
    }

    int size(int level) {
        return sizes[level];
    }

    /** Describes an edge for a pattern with this top level. */
    void locate(int edge, int patternTop, PairPosition place) {
        place.setWeight(snapshot.weight(edge), patternTop, top);
        int u = snapshot.source(edge);
        int v = snapshot.target(edge);
        place.u.set(snapshot.degree(u), degrees.of(u), top);
        place.v.set(snapshot.degree(v), degrees.of(v), top);
        place.common[0] = firstCommon[edge];
        for (int level = 1; level <= place.depth; level++) {
            place.common[level] = commonByRank[level][rank[edge]];
        }
    }

    /** Selects the layer again, which costs less than to keep it, but does not count its triangles again. */
    OptionalInt adjacencySaturation(int level) {
        return level == 0
                ? Saturation.adjacency(snapshot.topology())
                : Saturation.adjacency(snapshot.layer(Levels.threshold(level)), CnClasses.of(commonByRank[level]));
    }

    private int[][] countCommon() {
        int[][] common = new int[top + 1][0];
        Layer layer = snapshot.topology();
        for (int level = 1; level <= top; level++) {
            if (level > 1 && sizes[level] == sizes[level - 1]) {
                common[level] = common[level - 1];
                continue;
            }
            Layer below = layer;
            long threshold = Levels.threshold(level);
            layer = below.select(edge -> snapshot.weight(below.edge(edge)) >= threshold);
            int[] counts = layer.commonNeighbors();
            common[level] = new int[counts.length];
            for (int edge = 0; edge < counts.length; edge++) {
                common[level][rank[layer.edge(edge)]] = counts[edge];
            }
        }
        return common;
    }
}
