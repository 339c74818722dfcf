package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.stores.Parking;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.answers.Mute;
import org.pearstreams.engine.internal.answers.Remark;
import org.pearstreams.engine.internal.answers.Scope;
import org.pearstreams.engine.internal.state.Capacity;
import org.pearstreams.engine.internal.state.StoredSize;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;

/** The default graph is too large to be rebuilt on the stream thread, and the rig's worker has yet to start on it. */
class ArrivalsTest {
    private static final int PAIRS = 130_000;
    private static Map<byte[], byte[]> stored;

    private final Rig rig = new Rig();

    @BeforeAll
    static void storeALargeAndASmallGraph() {
        Rig first = new Rig();
        for (int pair = 0; pair < PAIRS; pair++) {
            first.insert("a" + pair % 400, "b" + pair / 400, Rig.START - Rig.DAY, 1);
        }
        first.send(small());
        stored = first.stored();
    }

    @BeforeEach
    void restart() {
        stored.forEach(rig.store::put);
        rig.offset = PAIRS + 1;
        rig.capacity = new Capacity(Long.MAX_VALUE);
        rig.restart();
    }

    @Test
    void theSmallGraphGoesOnMeanwhile() {
        rig.send(small());
        rig.insert("ann", "bo", Rig.START, 1);
        rig.pass(Duration.ofSeconds(30));
        rig.step();

        assertThat(rig.monitors.rebuilding()).containsExactly("default");
        assertThat(rig.monitors.find("default")).isNull();
        assertThat(rig.monitors.find("small").<Long>read(GraphView::events)).isEqualTo(2);
        assertThat(rig.worker).as("the rebuild, and the small graph's run").hasSize(2);
    }

    @Test
    void whatCameMeanwhileIsAppliedOnceAndInOrderThroughCrashes() {
        rig.insert("ann", "bo", Rig.START, 5);
        rig.delete("ann", "bo", EdgeEvent.ALL);
        rig.restart();
        rig.insert("ann", "bo", Rig.START, 2);
        rig.act(Action.adding(
                new Mute("m", new Scope.Node("ann"), null, Mute.AT_ONCE, Mute.FOR_GOOD, Remark.none(rig.now))));
        rig.compute();
        rig.step();
        assertThat(weight()).isEqualTo(5);

        rig.restart();
        rig.offset--;
        rig.insert("ann", "bo", Rig.START, 1000);
        rig.compute();
        rig.insert("ann", "bo", Rig.START, 1);
        rig.finish();

        assertThat(weight()).isEqualTo(3);
        assertThat(rig.read(GraphView::events)).isEqualTo(PAIRS + 4);
        assertThat(rig.monitors.rebuilding()).isEmpty();
        assertThat(rig.count(Topic.DEAD_LETTERS)).isZero();
        rig.stored();
        GraphStore store = new GraphStore(rig.store, "default");
        assertThat(store.isEmpty(Section.PARKED)).isTrue();
        assertThat(store.isEmpty(Section.MUTE)).isFalse();
    }

    @Test
    void whatWaitsIsCountedInEventsAcrossARestart() {
        for (int batch = 0; batch < 2; batch++) {
            Change change = new Change(EdgeEvent.of("ann", "bo", Rig.START), true, false);
            rig.task.apply(
                    new Batch(
                            Stream.generate(() -> new Routed.Event(change, new Origin(Rig.LOG, 0, rig.offset++, 0)))
                                    .limit(7)
                                    .toList(),
                            false),
                    rig.now);
            rig.restart();
        }
        assertThat(rig.monitors.parked()).isEqualTo(14);

        rig.compute();
        rig.step();
        assertThat(rig.monitors.parked()).isEqualTo(7);

        rig.finish();
        assertThat(rig.monitors.parked()).isZero();
        assertThat(weight()).isEqualTo(14);
    }

    @Test
    void aGraphCatchesUpWithNoPauseInItsInput() {
        for (int i = 0; i < 10; i++) {
            rig.insert("ann", "bo", Rig.START, 1);
        }
        rig.compute();
        for (int i = 0; i < 10; i++) {
            rig.insert("ann", "bo", Rig.START, 1);
        }

        assertThat(weight()).isEqualTo(20);
    }

    @Test
    void aTaskThatClosesLeavesNothingBehind() {
        rig.task.close();
        rig.compute();
        assertThat(rig.monitors.size()).isZero();

        rig.restart();
        rig.compute();
        rig.task.close();
        assertThat(rig.monitors.size()).isZero();
        assertThat(rig.capacity.shareUsed()).isZero();
    }

    @Test
    void whatWaitedForAClosedTaskIsNoLongerLag() {
        rig.insert("ann", "bo", Rig.START, 1);
        assertThat(rig.monitors.parked()).isOne();

        rig.task.close();

        assertThat(rig.monitors.parked()).isZero();
    }

    @Test
    void aGraphThatIsAbandonedWhileItLoadsIsClosedAndNeverShown() {
        rig.compute();
        GraphMonitor loaded = rig.monitors.find("default");
        double both = rig.capacity.shareUsed();
        Arrival arrival = new Arrival(new Parking(new GraphStore(rig.store, "default")), rig.capacity);

        arrival.rebuild(
                () -> {
                    assertThat(arrival.abandon()).isNull();
                    return loaded;
                },
                shown -> fail("it was shown"));

        assertThat(arrival.monitor()).isNull();
        assertThat(rig.capacity.shareUsed()).isLessThan(both / 100);
    }

    @Test
    void theFirstReleasesPairsAreAllCountedByTheWorker() {
        GraphStore store = new GraphStore(rig.store, "released");
        for (int pair = 0; pair < 200_000; pair++) {
            store.put(store.key(Section.PAIR).number(pair), store.value(Section.PAIR));
        }

        StoredSize size = StoredSize.of(store);

        assertThat(size.wholeBytes(store)).isPositive().isEqualTo(2 * size.bytes());
    }

    @Test
    void itsRoomIsKeptFromTheOtherGraphsMeanwhile() {
        double kept = rig.capacity.shareUsed();
        rig.compute();

        assertThat(rig.monitors.rebuilding()).isEmpty();
        assertThat(kept).isCloseTo(rig.capacity.shareUsed(), withinPercentage(2));
    }

    @Test
    void aSmallGraphOfManyCommitsIsRebuiltAtOnce() {
        Rig trickle = new Rig();
        for (int event = 0; event < 5400; event++) {
            trickle.insert("a" + event % 100, "b" + event / 100, Rig.START, 1);
            if (event >= 4500) {
                trickle.task.flush();
            }
        }

        trickle.restart();

        assertThat(trickle.monitors.rebuilding()).isEmpty();
        assertThat(trickle.read(GraphView::events)).isEqualTo(5400);
    }

    @Test
    void aFailedRebuildFailsTheTask() {
        GraphStore store = new GraphStore(rig.store, "default");
        store.put(store.key(Section.PROGRESS), store.value(Section.PROGRESS).value(99));
        rig.compute();

        assertThatThrownBy(rig.task::isBusy).isInstanceOf(PearException.class).hasMessageContaining("version 99");
    }

    private long weight() {
        return rig.read(view -> view.live().weight(view.live().edge("ann", "bo")));
    }

    private static EdgeEvent small() {
        return new EdgeEvent("small", "x", "y", Rig.START, 1, EdgeEvent.Op.INSERT);
    }
}
