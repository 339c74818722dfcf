package org.pearstreams.core.anomaly;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.LiveGraph;

/**
 * Scores a live graph's pairs between scans, with the last fitted pattern. On an unchanged graph it gives exactly what
 * {@link Scan} gives. It belongs to the thread that owns the graph.
 */
public final class LiveScorer {
    private final LiveGraph graph;
    private final LayerDegrees degrees = new LayerDegrees();
    private @Nullable PairScorer scorer;

    /** Starts from the graph as it is. Report every later change to {@link #weightChanged}. */
    public LiveScorer(LiveGraph graph) {
        this.graph = graph;
        for (int edge = 0; edge < graph.edgeLimit(); edge++) {
            if (graph.contains(edge)) {
                weightChanged(edge, graph.source(edge), graph.target(edge), 0, graph.weight(edge));
            }
        }
    }

    /** Notes that the edge between u and v changed its weight, where 0 is absent. */
    public void weightChanged(int edge, int u, int v, long before, long after) {
        int from = Levels.of(before);
        int to = Levels.of(after);
        degrees.move(u, from, to);
        degrees.move(v, from, to);
    }

    /**
     * The finding for an edge that just rose from {@code before} into a higher layer and now scores at least {@code
     * minScore}; otherwise, or if the pattern is not usable, null. Only an edge that may reach that score pays for
     * intersecting its ends' neighbours.
     */
    public @Nullable Finding onCrossing(Pattern pattern, int edge, long before, double minScore) {
        if (Levels.of(graph.weight(edge)) <= Levels.of(before) || !pattern.usable()) {
            return null;
        }
        PairScorer located = locate(pattern, edge);
        if (located.heavyBound() < minScore) {
            return null;
        }
        countCommon(edge, located.place);
        findSupport(edge, located);
        return located.heavyScore() < minScore ? null : located.finding(ends(edge));
    }

    /** The {@link Kind#HEAVY} test of an edge as it is now, in O(the smaller degree of its ends). */
    public Finding score(Pattern pattern, int edge) {
        PairScorer located = locate(pattern, edge);
        countCommon(edge, located.place);
        findSupport(edge, located);
        return located.finding(ends(edge));
    }

    private PairScorer locate(Pattern pattern, int edge) {
        if (!graph.contains(edge)) {
            throw new IllegalArgumentException("edge " + edge + " is not in the graph");
        }
        if (scorer == null || !scorer.pattern.equals(pattern)) {
            scorer = new PairScorer(pattern);
        }
        return describe(edge, scorer);
    }

    private PairScorer describe(int edge, PairScorer located) {
        Pattern pattern = located.pattern;
        PairPosition place = located.place;
        int u = graph.source(edge);
        int v = graph.target(edge);
        place.setWeight(graph.weight(edge), pattern.top, pattern.strengthCap);
        place.u.set(graph.degree(u), degrees.of(u), pattern.strengthCap);
        place.v.set(graph.degree(v), degrees.of(v), pattern.strengthCap);
        place.common[0] = graph.commonNeighbors(edge);
        return located;
    }

    /** A common neighbour counts in the layers that hold both its edges, so one intersection serves them all. */
    private void countCommon(int edge, PairPosition place) {
        int[] common = place.common;
        Arrays.fill(common, 1, place.depth + 1, 0);
        if (place.depth == 0 || common[0] == 0) {
            return;
        }
        graph.forEachCommonNeighbor(graph.source(edge), graph.target(edge), (toU, toV) -> {
            int level = Math.min(place.depth, Levels.of(Math.min(graph.weight(toU), graph.weight(toV))));
            common[level] += level > 0 ? 1 : 0;
        });
        for (int level = place.depth - 1; level > 0; level--) {
            common[level] += common[level + 1];
        }
    }

    /** Only a suspect pair pays for this second intersection. */
    private void findSupport(int edge, PairScorer located) {
        PairPosition place = located.place;
        double own = place.common[0] == 0 ? 0 : located.plainSurprise();
        if (own < Rings.SUSPECT) {
            return;
        }
        PairScorer other = new PairScorer(located.pattern);
        graph.forEachCommonNeighbor(graph.source(edge), graph.target(edge), (toU, toV) -> {
            double first = describe(toU, other).plainSurprise();
            if (first >= Rings.SUSPECT) {
                double second = describe(toV, other).plainSurprise();
                place.support = Math.max(place.support, Rings.support(own, first, second));
            }
        });
    }

    private List<String> ends(int edge) {
        return List.of(graph.name(graph.source(edge)), graph.name(graph.target(edge)));
    }
}
