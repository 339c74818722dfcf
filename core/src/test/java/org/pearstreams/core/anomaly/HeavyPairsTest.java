package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.PublicData;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.core.synthetic.Traffic;

class HeavyPairsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void ordinaryTrafficIsFlaggedAtAboutAlpha(long seed) {
        Snapshot graph = Office.builder(seed).build();
        Scan scan = Scan.of(graph);

        assertThat(shareAbove(graph, scan, 2)).isBetween(0.008, 0.015);
        assertThat(shareAbove(graph, scan, 3)).isLessThan(0.002);
        assertThat(scan.fit().goodness()).isGreaterThan(0.8);
        assertThat(scan.fit().notes()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"CollegeMsg.txt.gz", "email-Eu-core-temporal.txt.gz", "OF.csv.gz"})
    void realGraphsAreCalibratedForEveryKind(String file) {
        Snapshot graph = new EdgeFile(PublicData.file(file)).snapshot();
        Scan scan = Scan.of(graph);

        assertThat(shareAbove(graph, scan, 2)).isBetween(0.002, 0.02);
        assertThat(shareAbove(graph, scan, 3)).isLessThan(0.003);
        assertThat(IntStream.range(0, graph.nodeCount())
                        .filter(node -> scan.nodeScore(node) >= 3)
                        .count())
                .isLessThanOrEqualTo(2);
        assertThat(scan.classes()).isNotEmpty().allMatch(finding -> finding.score() < 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"manufacturing.csv.gz", "conference.csv.gz", "openflights.csv.gz", "digg-reply.konect.gz"})
    void smallDenseAndSparseGraphsAreCalibratedToo(String file) {
        Snapshot graph = new EdgeFile(PublicData.file(file)).snapshot();
        Scan scan = Scan.of(graph);

        assertThat(shareAbove(graph, scan, 2)).isBetween(0.002, 0.02);
        assertThat(shareAbove(graph, scan, 3)).isLessThan(0.003);
    }

    @Test
    void twoStrangersAreFlaggedAndExplained() {
        Snapshot graph = Office.builder(1).add("y", "x", 412).build();

        Finding finding = Office.pairsAmong(graph, List.of("x", "y")).get(0);

        assertThat(finding.subject()).containsExactly("x", "y");
        assertThat(finding.pValue()).isLessThan(1e-6);
        assertThat(finding.reason())
                .startsWith("412 events with no shared contact; pairs like this have about 1, and ");
        Evidence.Pair evidence = (Evidence.Pair) finding.evidence();
        assertThat(evidence.observedWeight()).isEqualTo(412);
        assertThat(evidence.predictedFowe()).isBetween(0.0, 0.2);
    }

    @ParameterizedTest
    @CsvSource({"5, false", "6, false", "9, false", "5, true", "6, true"})
    void aRingCannotVouchForItself(int size, boolean employees) {
        List<String> members = IntStream.range(0, size)
                .mapToObj(i -> employees ? Traffic.name(65 * i) : "x" + i)
                .toList();
        SnapshotBuilder builder = Office.builder(1);
        Office.addRing(builder, members, 200);

        assertThat(Office.pairsAmong(builder.build(), members))
                .hasSize(size * (size - 1) / 2)
                .allMatch(finding -> finding.score() > Office.FLAGGED);
    }

    @Test
    void aFloodFromOneSenderIsFlaggedPairByPair() {
        SnapshotBuilder builder = Office.builder(1);
        IntStream.range(0, 40).forEach(i -> builder.add("spammer", Traffic.name(9 * i), 100));
        Snapshot graph = builder.build();
        Scan scan = Scan.of(graph);

        assertThat(IntStream.range(0, graph.edgeCount())
                        .filter(edge -> graph.ends(edge).contains("spammer"))
                        .mapToDouble(scan::heavyScore))
                .hasSize(40)
                .allMatch(score -> score > Office.FLAGGED);
    }

    @Test
    void theScoreGrowsWithoutBoundEvenBetweenTheClosestColleagues() {
        Snapshot graph = Office.builder(1).build();
        int heaviest = IntStream.range(0, graph.edgeCount())
                .boxed()
                .max(Comparator.comparingLong(graph::weight))
                .orElseThrow();
        double last = Scan.of(graph).heavyScore(heaviest);

        for (long weight : new long[] {100_000, 100_000_000, 1_000_000_000_000L, Weights.MAX}) {
            Finding finding = Scan.of(graph.withWeights(edge -> edge == heaviest ? weight : graph.weight(edge)))
                    .pair(heaviest);
            assertThat(finding.score()).isGreaterThan(last + 3);
            assertThat(finding.pValue()).isPositive();
            last = finding.score();
        }
    }

    @Test
    void aSecondIncidentScoresLikeTheFirst() {
        List<String> second = List.of("x", "y");
        double alone = Office.pairsAmong(Office.builder(1).add("x", "y", 300).build(), second)
                .get(0)
                .score();
        SnapshotBuilder builder = Office.builder(1).add("x", "y", 300).add("p", "q", 1_000_000_000_000L);
        Office.addRing(builder, List.of("a", "b", "c", "d", "e", "f", "g", "h"), 5_000);

        assertThat(Office.pairsAmong(builder.build(), second).get(0).score()).isGreaterThan(0.7 * alone);
    }

    @Test
    void halfThePairsAreAtOrBelowTheirExpectedWeight() {
        Snapshot graph = Office.builder(2).build();
        Scan scan = Scan.of(graph);

        long above = IntStream.range(0, graph.edgeCount())
                .filter(edge -> graph.weight(edge) > scan.expectedWeight(edge))
                .count();
        long below = IntStream.range(0, graph.edgeCount())
                .filter(edge -> graph.weight(edge) < scan.expectedWeight(edge))
                .count();
        long light = IntStream.range(0, graph.edgeCount())
                .filter(edge -> scan.lightP(edge) <= 0.05)
                .count();

        assertThat(List.of(above, below))
                .allMatch(count -> count > graph.edgeCount() / 10 && count < graph.edgeCount() / 2);
        assertThat(light).isBetween(1L, graph.edgeCount() / 20L);
    }

    private static double shareAbove(Snapshot graph, Scan scan, double score) {
        return (double) IntStream.range(0, graph.edgeCount())
                        .filter(edge -> scan.heavyScore(edge) >= score)
                        .count()
                / graph.edgeCount();
    }
}
