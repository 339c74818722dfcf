package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.synthetic.Traffic;

class RingsTest {
    private static final long MILD = 4;

    @Property(tries = 50, seed = "1")
    void supportsEqualASearchOfEveryThirdNode(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SnapshotBuilder builder = new SnapshotBuilder();
        int nodes = random.nextInt(2, 40);
        for (int rows = random.nextInt(500); rows > 0; rows--) {
            builder.add("n" + random.nextInt(nodes), "n" + random.nextInt(nodes), 1);
        }
        Layer graph = builder.build().topology();
        double[] surprises = random.doubles(graph.size(), 0, 5).toArray();

        Int2DoubleMap supports = Rings.supports(graph, surprises);

        for (int edge = 0; edge < graph.size(); edge++) {
            double best = 0;
            for (int third = 0; third < graph.nodeCount(); third++) {
                int first = graph.find(graph.source(edge), third);
                int second = graph.find(graph.target(edge), third);
                if (first >= 0 && second >= 0) {
                    best = Math.max(best, Rings.support(surprises[edge], surprises[first], surprises[second]));
                }
            }
            assertThat(supports.get(edge)).isEqualTo(best);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6})
    void aMildRingIsFlaggedAndScoresMoreThanItsPairsWouldAlone(int size) {
        List<String> members =
                IntStream.range(0, size).mapToObj(i -> Traffic.name(65 * i)).toList();
        SnapshotBuilder builder = Office.builder(1);
        Office.addRing(builder, members, MILD);
        Snapshot graph = builder.build();
        Scan scan = Scan.of(graph);
        RealLayers layers = new RealLayers(graph);
        PairScorer alone = new PairScorer(scan.pattern());

        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (members.containsAll(graph.ends(edge))) {
                layers.locate(edge, scan.pattern().top, alone.place);
                Finding finding = scan.pair(edge);
                assertThat(finding.score()).isGreaterThan(Office.FLAGGED).isGreaterThan(alone.heavyScore() + 1);
                assertThat(finding.reason()).contains(", in a triangle of unusually heavy pairs; pairs like this");
            }
        }
    }

    @Test
    void aFloodDoesNotAccuseThePairsAmongItsRecipients() {
        List<String> recipients = IntStream.range(0, 40).mapToObj(Traffic::name).toList();
        long before = flaggedAmong(Office.builder(1).build(), recipients);
        SnapshotBuilder flooded = Office.builder(1);
        recipients.forEach(recipient -> flooded.add("spammer", recipient, 100_000));

        assertThat(flaggedAmong(flooded.build(), recipients)).isLessThanOrEqualTo(before + 2);
    }

    private static long flaggedAmong(Snapshot graph, List<String> members) {
        return Office.pairsAmong(graph, members).stream()
                .filter(finding -> finding.score() >= Office.FLAGGED)
                .count();
    }
}
