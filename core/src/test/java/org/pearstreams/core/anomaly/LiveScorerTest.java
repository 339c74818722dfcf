package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.synthetic.Traffic;

class LiveScorerTest {
    private final LiveGraph graph = new LiveGraph();
    private final LiveScorer scorer = new LiveScorer(graph);

    @Property(tries = 5, seed = "1")
    void agreesWithAScanAfterAnyInsertsAndDeletes(@ForAll long seed) {
        LiveScorerTest fresh = new LiveScorerTest();
        SplittableRandom random = new SplittableRandom(seed);
        for (EdgeEvent event : new Traffic(128, seed, 0).next(4_000)) {
            fresh.add(event.src(), event.dst(), random.nextInt(100) == 0 ? 1L << random.nextInt(40) : 1);
            int edge = random.nextInt(fresh.graph.edgeLimit());
            if (random.nextInt(8) == 0 && fresh.graph.contains(edge)) {
                fresh.lower(edge, random.nextBoolean() ? 1 : Weights.MAX);
            }
        }
        fresh.assertAgreesWithScan(fresh.scorer);
        fresh.assertAgreesWithScan(new LiveScorer(fresh.graph));
    }

    @Test
    void agreesWithAScanOnRingsThatOverlap() {
        Office.events(1).forEach(event -> add(event.src(), event.dst(), 1));
        for (int i = 0; i < 6; i++) {
            for (int j = Math.max(0, i - 3); j < i; j++) {
                add(Traffic.name(65 * i), Traffic.name(65 * j), 2 + 3L * i * j);
            }
        }

        assertAgreesWithScan(scorer);
    }

    @Test
    void aFloodIsCaughtAtACrossingWithoutANewFit() {
        Office.events(1).forEach(event -> add(event.src(), event.dst(), 1));
        Pattern pattern = Scan.of(graph.snapshot()).pattern();
        List<Long> alertedAt = new ArrayList<>();

        for (long before = 0; before < 100; before++) {
            if (scorer.onCrossing(pattern, add("x", "y", 1), before, 3) != null) {
                alertedAt.add(before + 1);
            }
        }

        assertThat(alertedAt)
                .isSubsetOf(3L, 4L, 6L, 8L, 11L, 16L, 23L, 32L, 45L, 64L, 91L)
                .endsWith(11L, 16L, 23L, 32L, 45L, 64L, 91L);
    }

    @Test
    void anUnusablePatternRaisesNothing() {
        int edge = add("x", "y", 1_000_000);

        assertThat(scorer.onCrossing(Scan.of(graph.snapshot()).pattern(), edge, 0, 0))
                .isNull();
    }

    private void assertAgreesWithScan(LiveScorer live) {
        Snapshot snapshot = graph.snapshot();
        Scan scan = Scan.of(snapshot);
        Pattern stored = Pattern.fromBytes(scan.pattern().toBytes());
        for (int edge = 0; edge < snapshot.edgeCount(); edge++) {
            Finding expected = scan.pair(edge);
            int liveEdge =
                    graph.edge(expected.subject().get(0), expected.subject().get(1));
            assertThat(live.score(stored, liveEdge)).isEqualTo(expected);
            // The quick bound never hides a pair that reaches the score.
            assertThat(live.onCrossing(stored, liveEdge, 0, scan.heavyScore(edge)))
                    .isEqualTo(expected);
            assertThat(live.onCrossing(stored, liveEdge, 0, scan.heavyScore(edge) + 0.01))
                    .isNull();
        }
    }

    private int add(String a, String b, long count) {
        int edge = graph.add(a, b, count);
        scorer.weightChanged(edge, graph.node(a), graph.node(b), graph.weight(edge) - count, graph.weight(edge));
        return edge;
    }

    private void lower(int edge, long count) {
        int u = graph.source(edge);
        int v = graph.target(edge);
        long before = graph.weight(edge);
        scorer.weightChanged(edge, u, v, before, graph.lower(edge, count));
    }
}
