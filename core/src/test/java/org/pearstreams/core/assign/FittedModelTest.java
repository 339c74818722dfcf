package org.pearstreams.core.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.NaiveGraph;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.synthetic.Traffic;

class FittedModelTest {
    private static final List<EdgeEvent> EVENTS = new Traffic(1500, 1, 0).next(60_000);
    private static final Snapshot REAL = snapshot(EVENTS);
    private static final FittedModel MODEL = FittedModel.learn(REAL);

    @Test
    void layersHaveTheRealSizes() {
        Assignment result = MODEL.assign(REAL, 20, 0);
        Snapshot generated = REAL.withWeights(result::weight);
        assertThat(result.stopReason()).isEqualTo(StopReason.LAYER_LIMIT);
        for (int i = 1; i <= 20; i++) {
            assertThat(generated.layer(i).size()).isEqualTo(REAL.layer(i).size());
            assertThat(result.layers().get(i - 1).edges())
                    .isEqualTo(REAL.layer(i).size());
        }
    }

    @Test
    void oneStepGivesWhatLearningAndAssigningDo() {
        Assignment oneStep = FittedModel.learnAndAssign(REAL, 5, 7);
        Assignment twoSteps = MODEL.assign(REAL, 5, 7);

        assertThat(oneStep.explanation()).isEqualTo(twoSteps.explanation());
        assertThat(IntStream.range(0, REAL.edgeCount()))
                .allMatch(edge -> oneStep.weight(edge) == twoSteps.weight(edge));
    }

    @ParameterizedTest
    @CsvSource({"1", "10"})
    void oneStepSaysWhenThereIsNothingToLearn(int layers) {
        Assignment ones = FittedModel.learnAndAssign(REAL.withWeights(edge -> 1), layers, 0);

        assertThat(IntStream.range(0, REAL.edgeCount())).allMatch(edge -> ones.weight(edge) == 1);
        assertThat(ones.layers()).containsExactly(new GeneratedLayer(1, REAL.edgeCount(), null));
        assertThat(ones.stopReason()).isEqualTo(StopReason.EMPTY_LAYER);
        assertThat(ones.explanation())
                .isEqualTo(
                        "Every weight is 1: no pair has a second event yet, so fitted mode has nothing to learn from.");
    }

    @Test
    void oneStepAcceptsAnEmptyGraph() {
        Assignment none = FittedModel.learnAndAssign(new SnapshotBuilder().build(), 10, 0);

        assertThat(none.layers()).isEmpty();
        assertThat(none.stopReason()).isEqualTo(StopReason.EMPTY_LAYER);
        assertThat(none.explanation()).isEqualTo("The graph has no edges.");
    }

    @Test
    void assigningReadsTheSeedAndNoRealWeight() {
        assertThat(generated(MODEL, REAL.withWeights(edge -> 1), 0)).isEqualTo(generated(MODEL, REAL, 0));
        assertThat(generated(MODEL, REAL, 1)).isNotEqualTo(generated(MODEL, REAL, 0));
    }

    @Test
    void resultIsTheSameForAnyArrivalOrder() {
        List<EdgeEvent> shuffled = new ArrayList<>(EVENTS);
        Collections.shuffle(shuffled, new Random(1));
        Snapshot graph = snapshot(shuffled);
        assertThat(generated(FittedModel.learn(graph), graph, 0)).isEqualTo(generated(MODEL, REAL, 0));
    }

    @Test
    void aFewMoreEventsChangeFewWeights() {
        Snapshot earlier = snapshot(EVENTS.subList(0, 59_940));
        Map<List<String>, Long> before = generated(FittedModel.learn(earlier), earlier, 0);
        Map<List<String>, Long> after = generated(MODEL, REAL, 0);
        assertThat(before.keySet().stream()
                        .filter(pair -> !before.get(pair).equals(after.get(pair)))
                        .count())
                .isLessThan(before.size() * 3L / 100);
    }

    @Test
    void aModelWeightsAnotherGraphInTheSameShares() {
        Snapshot other = snapshot(new Traffic(400, 2, 0).next(9_000)).withWeights(edge -> 1);
        assertThat((double) MODEL.assign(other, 5, 0).layers().get(1).edges() / other.edgeCount())
                .isCloseTo((double) REAL.layer(2).size() / REAL.edgeCount(), within(0.001));
    }

    @Test
    void aStarNeedsNoSaturationPoint() {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int leaf = 0; leaf < 90_000; leaf++) {
            builder.add("hub", "n" + leaf, 1 + leaf % 3);
        }
        Snapshot star = builder.build();
        Assignment result = FittedModel.learn(star).assign(star, 10, 0);
        assertThat(result.layers()).extracting(GeneratedLayer::edges).containsExactly(90_000, 60_000, 30_000);
        assertThat(result.stopReason()).isEqualTo(StopReason.NO_HEAVIER_WEIGHT);
    }

    @Test
    void weightsThatAreAllOneTeachNothing() {
        for (Snapshot graph : List.of(REAL.withWeights(edge -> 1), new SnapshotBuilder().build())) {
            assertThatThrownBy(() -> FittedModel.learn(graph))
                    .isInstanceOf(PearException.class)
                    .hasMessageContaining("no pair has a weight above 1");
        }
    }

    @Property(tries = 60, seed = "7")
    void anySmallGraphGetsItsRealLayerSizes(@ForAll long seed) {
        NaiveGraph naive = NaiveGraph.random(seed, 40);
        naive.add("n0", "n1", 2);
        Snapshot graph = naive.snapshot();
        for (GeneratedLayer layer :
                FittedModel.learn(graph).assign(graph, 12, seed).layers()) {
            assertThat(layer.edges()).isEqualTo(graph.layer(layer.layer()).size());
        }
    }

    @Property(tries = 60, seed = "8")
    void closedSharesEqualANaiveCount(@ForAll long seed) {
        NaiveGraph naive = NaiveGraph.random(seed, 30);
        Snapshot graph = naive.snapshot();
        NaiveGraph drafted = naive.layer(3);
        boolean[] draft = new boolean[graph.edgeCount()];
        IntStream.range(0, draft.length).forEach(edge -> draft[edge] = graph.weight(edge) >= 3);
        double[] shares = FittedDraw.closedShares(graph.topology(), draft);
        for (int edge = 0; edge < draft.length; edge++) {
            String u = graph.ends(edge).get(0);
            String v = graph.ends(edge).get(1);
            int others =
                    Math.min(drafted.neighbors(u).size(), drafted.neighbors(v).size()) - (draft[edge] ? 1 : 0);
            assertThat(shares[edge]).isEqualTo((double) drafted.commonNeighbors(u, v) / Math.max(1, others));
        }
    }

    @Test
    void aSavedModelGivesTheSameWeightsAndHoldsNoName(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("model.json");
        MODEL.write(file);
        assertThat(generated(FittedModel.read(file), REAL, 3)).isEqualTo(generated(MODEL, REAL, 3));
        assertThat(Files.readString(file)).doesNotContain(REAL.name(0));
    }

    @Test
    void aModelOfFormatVersion1StillReads(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), """
                {"version": 1, "format": "pear-fitted-model", "layerShares": [1.0, 0.1], "rules": [{
                  "layer": 1, "closure": 0.0, "surface": {"coefficients": [0, -100, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
                  "mostCommonNeighbors": 9, "mostLesserDegree": 9, "mostGreaterDegree": 9}}]}
                """);
        Assignment result = FittedModel.read(file).assign(REAL, 10, 0);
        assertThat(IntStream.range(0, REAL.edgeCount()).filter(edge -> result.weight(edge) == 2))
                .hasSize((int) Math.round(0.1 * REAL.edgeCount()))
                .allMatch(edge -> REAL.commonNeighbors(edge) > 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            src,dst,weight | not valid JSON at line 1
            '' | it is empty
            {"layers":[]} | not a fitted model
            {"format":"pear-fitted-model","version":2} | format version 2
            {"format":"pear-fitted-model","version":1} | /layerShares: a field is missing
            {"format":"pear-fitted-model","version":1,"layerShares":[1,2],"rules":[]} | share of layer 2
            {"format":"pear-fitted-model","version":1,"layerShares":[1,0.5],"rules":[null]} | rules must
            """)
    void aFileOfTheWrongKindIsNamedWithItsFault(String content, String fault, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("model.json"), content);
        assertThatThrownBy(() -> FittedModel.read(file))
                .isInstanceOf(PearException.class)
                .hasMessageContainingAll("model.json", fault);
    }

    private static Snapshot snapshot(List<EdgeEvent> events) {
        SnapshotBuilder builder = new SnapshotBuilder();
        events.forEach(event -> builder.add(event.src(), event.dst(), event.count()));
        return builder.build();
    }

    private static Map<List<String>, Long> generated(FittedModel model, Snapshot graph, long seed) {
        return NaiveGraph.weightsOf(graph.withWeights(model.assign(graph, 10, seed)::weight));
    }
}
