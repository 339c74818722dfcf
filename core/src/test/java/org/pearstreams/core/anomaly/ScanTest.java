package org.pearstreams.core.anomaly;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.layers.Saturation;

class ScanTest {
    @Test
    void theResultDependsOnTheGraphAlone() {
        List<EdgeEvent> events = new ArrayList<>(Office.events(1));
        Collections.shuffle(events, new Random(1));
        SnapshotBuilder shuffled = new SnapshotBuilder();
        events.forEach(event -> shuffled.add(event.dst(), event.src(), 1));

        assertThat(Scan.of(shuffled.build()).pattern().toBytes())
                .isEqualTo(Scan.of(Office.builder(1).build()).pattern().toBytes());
    }

    @Test
    void foweTablesEqualARecountOfEachLayer() {
        Snapshot graph = Office.builder(1).build();
        Scan scan = Scan.of(graph);
        List<FoweTable> tables = scan.foweTables();

        assertThat(tables)
                .anyMatch(table ->
                        table.layer() > 1 && scan.adjacencySaturation(table).isPresent());
        assertThat(tables).extracting(FoweTable::layer).startsWith(1L, 2L, 3L, 4L, 6L, 8L, 11L, 16L);
        for (FoweTable table : tables) {
            Layer layer = graph.layer(table.layer());
            IntPredicate weighty = edge -> graph.weight(layer.edge(edge)) >= table.nextLayer();
            assertThat(table.edges()).isEqualTo(layer.size());
            assertThat(scan.adjacencySaturation(table)).isEqualTo(Saturation.adjacency(layer));
            assertThat(requireNonNullElse(table.weightySaturation(), -1))
                    .isEqualTo(Saturation.weighty(layer, weighty).orElse(-1));
            for (FoweTable.Bin bin : table.classes()) {
                int[] edges = IntStream.range(0, layer.size())
                        .filter(edge -> layer.commonNeighbors()[edge] >= bin.cnFrom()
                                && layer.commonNeighbors()[edge] <= bin.cnTo())
                        .toArray();
                assertThat(bin.edges()).isEqualTo(edges.length);
                assertThat(bin.observedFowe())
                        .isEqualTo((double) Arrays.stream(edges).filter(weighty).count() / edges.length);
            }
        }
    }

    @Property(tries = 25, seed = "1")
    void anyGraphGivesFiniteFindings(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SnapshotBuilder builder = new SnapshotBuilder();
        int nodes = random.nextInt(2, 40);
        int bits = random.nextInt(1, 54);
        for (int rows = random.nextInt(400); rows > 0; rows--) {
            builder.add(
                    "n" + random.nextInt(nodes),
                    "n" + random.nextInt(nodes),
                    random.nextLong(1, 2L << random.nextInt(bits)));
        }
        Snapshot graph = builder.build();
        Scan scan = Scan.of(graph);

        assertThat(scan.fit().goodness()).isBetween(0.0, 1.0);
        for (FoweTable table : scan.foweTables()) {
            assertThat(scan.adjacencySaturation(table)).isEqualTo(Saturation.adjacency(graph.layer(table.layer())));
        }
        assertThat(Pattern.fromBytes(scan.pattern().toBytes()).toBytes())
                .isEqualTo(scan.pattern().toBytes());
        assertThat(Stream.of(
                                IntStream.range(0, graph.edgeCount()).mapToObj(scan::pair),
                                IntStream.range(0, graph.nodeCount()).mapToObj(scan::node),
                                scan.classes().stream())
                        .flatMap(findings -> findings))
                .allMatch(finding -> finding.score() >= 0
                        && finding.pValue() > 0
                        && !finding.toString().matches(".*(NaN|Infinity).*"));
    }

    @Test
    void tooLittleDataIsNotUsable() {
        for (Snapshot graph : List.of(
                new SnapshotBuilder().build(),
                new SnapshotBuilder().add("a", "b", 1_000).build())) {
            Fit fit = Scan.of(graph).fit();
            assertThat(fit.usable()).isFalse();
            assertThat(fit.notes()).singleElement().asString().startsWith("Too little data");
        }
    }

    @Test
    void amountsAreNotedAndNotAllFlagged() {
        Snapshot counts = Office.builder(1).build();
        SplittableRandom random = new SplittableRandom(1);
        Snapshot amounts = counts.withWeights(edge -> counts.weight(edge) * random.nextInt(5_000, 20_000));
        Scan scan = Scan.of(amounts);

        assertThat(scan.fit().notes()).singleElement().asString().startsWith("Weights look like amounts");
        assertThat(IntStream.range(0, amounts.edgeCount())
                        .filter(edge -> scan.heavyScore(edge) >= 3)
                        .count())
                .isLessThan(amounts.edgeCount() / 200);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 5, 100, 1_000_000_000})
    void equalWeightsFlagNothing(long weight) {
        Snapshot graph = Office.builder(1).build().withWeights(edge -> weight);
        Scan scan = Scan.of(graph);

        assertThat(IntStream.range(0, graph.edgeCount()).mapToDouble(scan::heavyScore))
                .allMatch(score -> score < 1);
        assertThat(IntStream.range(0, graph.nodeCount()).mapToDouble(scan::nodeScore))
                .allMatch(score -> score < 1);
        assertThat(scan.classes()).allMatch(finding -> finding.score() < 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void hubsWithVeryManyLeavesAreNotFlaggedForIt(int hubs) {
        SnapshotBuilder builder = new SnapshotBuilder().add("hub0", "hub1", 1).add("hub0", "leaf0", 1_000_000_000_000L);
        SplittableRandom random = new SplittableRandom(1);
        for (int leaf = 0; leaf < 100_000; leaf++) {
            for (int hub = 0; hub < hubs; hub++) {
                builder.add("hub" + hub, "leaf" + leaf, 1 + (long) (2 * random.nextExponential()));
            }
        }
        Snapshot graph = builder.build();
        Scan scan = Scan.of(graph);

        assertThat(scan.node(0).score()).isLessThan(1);
        assertThat(IntStream.range(0, graph.edgeCount())
                        .filter(edge -> scan.heavyScore(edge) > 10)
                        .mapToObj(graph::ends))
                .containsExactly(List.of("hub0", "leaf0"));
        assertThat(scan.fit().notes().stream().anyMatch(note -> note.startsWith("Almost no triangles")))
                .isEqualTo(hubs == 1);
    }

    @Test
    void anInterruptedScanEnds() {
        Snapshot graph = Office.builder(1).build();
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Scan.of(graph)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void aNewerOrDamagedPatternIsRefused() {
        byte[] bytes = Scan.of(Office.builder(1).build()).pattern().toBytes();

        assertThatThrownBy(() -> Pattern.fromBytes(Arrays.copyOf(bytes, bytes.length - 1)))
                .isInstanceOf(PearException.class)
                .hasMessageContaining("damaged");
        bytes[0] = 3;
        assertThatThrownBy(() -> Pattern.fromBytes(bytes))
                .isInstanceOf(PearException.class)
                .hasMessageContaining("format version 3");
    }

    @Test
    void levelsAndBinsCoverEveryValueOnce() {
        for (int level = 0; level < Levels.COUNT; level++) {
            assertThat(Levels.of(Levels.threshold(level))).isEqualTo(level);
            assertThat(Levels.of(Levels.threshold(level + 1) - 1)).isEqualTo(level);
        }
        for (int bin = 0; bin < CnBins.COUNT; bin++) {
            assertThat(List.of(CnBins.of(CnBins.from(bin)), CnBins.of(CnBins.to(bin))))
                    .containsOnly(bin);
        }
        assertThat(Levels.of(Weights.MAX)).isEqualTo(Levels.COUNT - 1);
    }

    @Test
    void evidenceIsPlainJson() {
        Scan scan = Scan.of(Office.builder(1).build());

        JsonNode node = new ObjectMapper().valueToTree(scan.node(0).evidence());

        assertThat(node.get("direction").asText()).isIn("up", "down");
        assertThat(node.get("topPairs").get(0).fieldNames())
                .toIterable()
                .containsExactly("src", "dst", "observedWeight", "expectedWeight", "commonNeighbors");
    }
}
