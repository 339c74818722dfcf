package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.assign.FittedModel;
import org.pearstreams.core.assign.Pear;
import org.pearstreams.core.assign.PearParameters;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Names;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.run.LastRun;
import org.pearstreams.engine.internal.run.Phase;

class RunCycleTest {
    private static final List<EdgeEvent> EVENTS = Rig.traffic(96, 4000);

    private final Rig rig = new Rig();

    @Test
    void aGapThatAPairLeftMakesNoRunDueAfterARestart() {
        Rig windowed = new Rig("pear.window=30d");
        windowed.insert("ann", "bo", Rig.START, 1);
        windowed.insert("ann", "cy", Rig.START, 1);
        windowed.delete("ann", "bo", 1);
        windowed.run();

        windowed.restart("pear.window=30d");
        windowed.run();

        assertThat(windowed.count(Topic.RUNS)).isOne();
    }

    @Test
    void publishesWhatTheLibraryAssignsAndThenTheRunRecord() {
        rig.send(EVENTS);
        rig.run();

        assertThat(rig.published()).isEqualTo(Rig.expected(EVENTS));
        assertThat(rig.published().values()).anyMatch(weights -> weights.get(1) > 2);
        assertThat(rig.sent.get(rig.sent.size() - 1).topic()).isEqualTo(Topic.RUNS);
        assertThat(rig.lastRun().get("events").asInt()).isEqualTo(EVENTS.size());
        assertThat(rig.lastRun().at("/weights/1/observed").asLong())
                .isEqualTo(rig.published().values().stream()
                        .filter(weights -> weights.get(0) >= 2)
                        .count());
    }

    @Test
    void skipsARunWhenNothingChangedEvenAfterARestart() {
        rig.send(EVENTS);
        rig.run();
        rig.run();
        rig.restart();
        rig.run();

        assertThat(rig.count(Topic.RUNS)).isEqualTo(1);
        assertThat(rig.<LastRun>read(GraphView::lastRun).json()).isEqualTo(Json.bytes(rig.lastRun()));
    }

    @Test
    void sendsOnlyThePairsThatChanged() {
        rig.send(EVENTS);
        rig.run();
        rig.restart();
        rig.sent.clear();

        rig.send(EVENTS.get(0));
        rig.run();

        assertThat(rig.published())
                .containsOnlyKeys(
                        List.of(Names.inOrder(EVENTS.get(0).src(), EVENTS.get(0).dst())));
    }

    @Test
    void takesEventsDuringARunAndNeverStartsASecond() {
        rig.send(EVENTS.subList(0, 3000));
        rig.pass(Duration.ofSeconds(30));
        rig.step();
        rig.send(EVENTS.subList(3000, 4000));
        for (int i = 0; i < 3; i++) {
            rig.pass(Duration.ofSeconds(30));
            rig.step();
        }
        assertThat(rig.worker).hasSize(1);
        assertThat(rig.read(GraphView::events)).isEqualTo(4000);

        rig.finish();
        assertThat(rig.lastRun().get("events").asInt()).isEqualTo(3000);
        assertThat(rig.published()).isEqualTo(Rig.expected(EVENTS.subList(0, 3000)));

        rig.run();
        rig.run();
        assertThat(rig.count(Topic.RUNS)).isEqualTo(2);
        assertThat(rig.published()).isEqualTo(Rig.expected(EVENTS));
    }

    @Test
    void aCrashWhileDrainingMendsItselfAndSendsNoPairTwice() {
        startDraining(200);
        assertThat(rig.count(Topic.WEIGHTED_EDGES)).isBetween(1L, 200L);
        assertThat(rig.read(GraphView::drainBacklog)).isPositive();

        rig.restart();
        rig.pass(Duration.ZERO);
        rig.finish();

        assertThat(rig.published()).isEqualTo(Rig.expected(EVENTS)).hasSize((int) rig.count(Topic.WEIGHTED_EDGES));
    }

    @Test
    void aPairDeletedWhileDrainingIsNotSentUnderItsIdsNewOwner() {
        startDraining(1);
        Rig.expected(EVENTS).keySet().forEach(pair -> rig.delete(pair.get(0), pair.get(1), EdgeEvent.ALL));
        IntStream.range(0, 2000).forEach(i -> rig.insert("x" + i, "y" + i, Rig.START, 1));

        rig.finish();

        assertThat(rig.published()).isEmpty();
    }

    @Test
    void aFailedRunIsCountedAndTriedAgain() {
        rig.send(EVENTS);
        rig.pass(Duration.ofSeconds(30));
        rig.step();
        Thread.currentThread().interrupt();
        rig.compute();
        assertThat(Thread.interrupted()).isTrue();
        rig.finish();
        assertThat(rig.meters.failedRuns.count()).isEqualTo(1);
        assertThat(rig.count(Topic.RUNS)).isZero();

        rig.run();

        assertThat(rig.published()).isEqualTo(Rig.expected(EVENTS));
    }

    @Test
    void aRunIsCancelledWhenItsTaskCloses() {
        rig.send(EVENTS);
        rig.pass(Duration.ofSeconds(30));
        rig.step();
        Future<?> run = (Future<?>) rig.worker.element();
        assertThat(run).isNotDone();

        rig.task.close();

        assertThat(run).isCancelled();
    }

    @Test
    void aSmallGraphFinishesWhileALargeOneDrains() {
        startDraining(5);
        rig.send(new EdgeEvent("small", "a", "b", Rig.START, 1, EdgeEvent.Op.INSERT));
        rig.pass(Duration.ofSeconds(5));
        // A run takes a step for each kind of alert, and the graphs take turns.
        for (int i = 0; i < 2 * (6 + Detectors.KINDS.size()); i++) {
            rig.step();
            rig.compute();
        }

        assertThat(rig.table(Topic.RUNS)).containsOnlyKeys("small");
    }

    @Test
    void aSmallGraphHasItsOwnWorker() throws Exception {
        CompletableFuture<Void> release = new CompletableFuture<>();
        try (RunPool pool = RunPool.threaded(rig.meters.snapshots)) {
            Future<Long> huge = pool.submit(28_000_000, () -> release::join);

            assertThat(pool.submit(100, () -> () -> {}).get(30, TimeUnit.SECONDS))
                    .isNotNegative();
            assertThat(huge).isNotDone();
            release.complete(null);
        }
    }

    @Test
    void newParametersTakeEffectWithNoNewEvent() {
        rig.send(EVENTS);
        rig.run();

        rig.restart("pear.a=0.9", "pear.k=1.1", "pear.seed=5", "pear.layers=4");
        rig.run();
        assertThat(rig.published())
                .isEqualTo(Rig.expected(EVENTS, graph -> Pear.assign(graph, new PearParameters(0.9, 1.1, 4, 5))))
                .isNotEqualTo(Rig.expected(EVENTS));

        rig.restart("pear.mode=fitted");
        rig.run();
        assertThat(rig.published())
                .isEqualTo(
                        Rig.expected(EVENTS, graph -> FittedModel.learn(graph).assign(graph, 10, 0)));
    }

    @ParameterizedTest
    @CsvSource({"paper, no saturation point", "fitted, nothing to learn"})
    void aYoungGraphIsToldWhyEveryWeightIsOne(String mode, String why) {
        rig.restart("pear.mode=" + mode);
        rig.insert("ann", "bo", Rig.START, 1);
        rig.run();

        assertThat(rig.published()).isEqualTo(Map.of(List.of("ann", "bo"), List.of(1L, 1L)));
        assertThat(rig.lastRun().get("explanation").asText()).contains("Every weight is 1", why);
        assertThat(rig.lastRun().at("/fit/usable").asBoolean()).isFalse();
    }

    @Test
    void withoutObservedWeightsAChangeInOneSendsNothing() {
        rig.send(EVENTS);
        rig.run();
        rig.restart("pear.publish.observed=false");
        rig.run();
        assertThat(rig.table(Topic.WEIGHTED_EDGES).values()).isNotEmpty().noneMatch(edge -> edge.has("observedWeight"));

        rig.sent.clear();
        rig.send(EVENTS);
        rig.run();

        assertThat(rig.count(Topic.RUNS)).isEqualTo(1);
        assertThat(rig.count(Topic.WEIGHTED_EDGES)).isZero();
    }

    private void startDraining(int steps) {
        rig.send(EVENTS);
        rig.pass(Duration.ofSeconds(30));
        rig.step();
        rig.compute();
        IntStream.range(0, steps).forEach(i -> rig.step());
        assertThat(rig.read(GraphView::phase)).isEqualTo(Phase.DRAINING);
    }
}
