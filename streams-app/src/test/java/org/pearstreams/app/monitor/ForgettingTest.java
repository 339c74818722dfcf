package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pearstreams.app.monitor.Rig.DAY;
import static org.pearstreams.app.monitor.Rig.START;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Names;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.run.Phase;
import org.pearstreams.engine.internal.store.GraphStore;

class ForgettingTest {
    private static final String WINDOW = "pear.window=10d";

    @Property(tries = 60, seed = "4")
    void anyMixOfInsertsDeletesExpiryAndRestartsEqualsARebuild(@ForAll long seed, @ForAll boolean windowed) {
        SplittableRandom random = new SplittableRandom(seed);
        String setting = windowed ? WINDOW : "pear.window=off";
        Rig rig = new Rig(setting);
        List<EdgeEvent> single = new ArrayList<>();
        long latest = 0;
        for (int i = 0; i < 400; i++) {
            List<String> pair = Names.inOrder("n" + random.nextInt(5), "n" + random.nextInt(5, 8 + i % 2));
            pair = random.nextInt(4) == 0 ? List.of("n" + random.nextInt(2), "n" + random.nextInt(2, 5)) : pair;
            int count = random.nextInt(1, 4);
            int choice = random.nextInt(100);
            if (choice < 70) {
                long ts = START - 100 * DAY + (i / 10 - random.nextInt(14)) * DAY;
                latest = Math.max(latest, ts);
                rig.insert(pair.get(1), pair.get(0), ts, count);
                single.addAll(Collections.nCopies(count, EdgeEvent.of(pair.get(0), pair.get(1), ts)));
            } else if (choice < 85) {
                long deleted = choice < 74 ? EdgeEvent.ALL : count;
                rig.delete(pair.get(0), pair.get(1), deleted);
                cancelNewest(single, pair, deleted);
            } else if (choice < 90) {
                rig.pass(Duration.ofSeconds(30));
            } else if (choice < 98) {
                rig.compute();
                IntStream.range(0, 8).forEach(step -> rig.step());
            } else {
                rig.restart(setting);
            }
        }
        rig.run();
        rig.run();

        long cutoff = windowed ? latest - 10 * DAY : 0;
        List<EdgeEvent> kept =
                single.stream().filter(event -> event.ts() > cutoff).toList();
        assertThat(rig.published()).isEqualTo(Rig.expected(kept));
        Snapshot rebuilt = Rig.snapshot(kept);
        for (int edge = 0; edge < rebuilt.edgeCount(); edge++) {
            List<String> ends = rebuilt.ends(edge);
            assertThat(rig.<Integer>read(
                            view -> view.live().commonNeighbors(view.live().edge(ends.get(0), ends.get(1)))))
                    .isEqualTo(rebuilt.commonNeighbors(edge));
        }
    }

    @Test
    void aPairThatIsGoneGetsATombstoneAtOnce() {
        Rig rig = new Rig();
        rig.insert("ann", "bo", START, 5);
        rig.delete("bo", "ann", 2);
        rig.run();
        assertThat(rig.published()).isEqualTo(Map.of(List.of("ann", "bo"), List.of(3L, 1L)));

        rig.delete("ann", "bo", 9);

        assertThat(rig.published()).isEmpty();
    }

    @Test
    void anEventBehindTheWindowIsLateAndOneInsideItCounts() {
        Rig rig = new Rig(WINDOW);
        rig.insert("ann", "bo", START, 1);
        rig.run();
        rig.restart(WINDOW);

        rig.insert("ann", "bo", START - 10 * DAY + 1, 1);
        rig.insert("ann", "bo", START - 10 * DAY, 1);
        rig.run();

        assertThat(rig.published().get(List.of("ann", "bo"))).startsWith(2L);
        assertThat(rig.lastRun().get("lateEvents").asInt()).isEqualTo(1);
        assertThat(rig.meters.lateEvents.count()).isEqualTo(1);
    }

    @Test
    void catchingUpOverSeveralPartitionsMakesNoEventLate() {
        Rig rig = new Rig();
        rig.inputPartitions = 3;
        rig.restart(WINDOW);
        List<EdgeEvent> events = Rig.traffic(16, 6000);
        // Partition 0 is read to its end before the others begin, and they then differ in speed.
        for (int i = 0; i < events.size(); i += 3) {
            rig.send(events.get(i), 0);
        }
        for (int fast = 1, slow = 2; slow < events.size(); fast += 3) {
            if (fast < events.size()) {
                rig.send(events.get(fast), 1);
            }
            if (fast % 2 == 0) {
                rig.send(events.get(slow), 2);
                slow += 3;
            }
            rig.pass(Duration.ofMillis(50));
            rig.finish();
        }
        rig.run();

        long cutoff = events.get(events.size() - 1).ts() - 10 * DAY;
        assertThat(rig.meters.lateEvents.count()).isZero();
        assertThat(rig.meters.alertsOpened("burst").count()).isZero();
        assertThat(rig.published())
                .isEqualTo(Rig.expected(
                        events.stream().filter(event -> event.ts() > cutoff).toList()));
    }

    @Test
    void expiryGoesInSlicesAndFreesEverything() {
        Rig rig = new Rig(WINDOW);
        rig.send(Rig.traffic(64, 3000));
        rig.run();
        int pairs = rig.published().size();
        rig.insert("new", "comer", START + 20 * DAY, 1);

        rig.pass(Duration.ofSeconds(30));
        rig.step();
        assertThat(rig.read(GraphView::phase)).isEqualTo(Phase.EXPIRING);
        assertThat(rig.published().size()).isBetween(pairs - 1, pairs);
        rig.finish();
        assertThat(rig.published()).containsOnlyKeys(List.of(List.of("comer", "new")));
        assertThat(rig.<Integer>read(view -> view.live().nodeCount())).isEqualTo(2);

        rig.delete("new", "comer", 1);
        rig.run();
        rig.pass(Duration.ofDays(8));
        assertThat(GraphStore.all(rig.store)).isEmpty();
        assertThat(rig.capacity.shareUsed()).isZero();
        assertThat(rig.monitors.all()).isEmpty();
        assertThat(rig.table(Topic.RUNS)).isEmpty();
        assertThat(rig.table(Topic.ANOMALY_SCORES)).isEmpty();
    }

    @Test
    void aFloodedPairsLedgerIsBounded() {
        Rig rig = new Rig(WINDOW);
        for (int i = 0; i < 50_000; i++) {
            rig.insert("ann", "bo", START - DAY + i, 1);
        }
        assertThat(rig.stored().size()).isLessThan(10_100);

        rig.insert("ann", "bo", START + 10 * DAY, 1);
        rig.run();

        assertThat(rig.published().get(List.of("ann", "bo"))).startsWith(1L);
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, true"})
    void aCapturedDeleteOfAnExpiredRowCancelsNoNewerEventButAPlainOneDoes(boolean captured, boolean runFirst) {
        Rig rig = new Rig(WINDOW);
        rig.insert("ann", "bo", START - 20 * DAY, 1);
        rig.insert("ann", "bo", START, 2);
        if (runFirst) {
            rig.run();
        }
        EdgeEvent delete = new EdgeEvent("default", "ann", "bo", START - 20 * DAY, 1, EdgeEvent.Op.DELETE);
        rig.send(new Change(delete, true, captured), 0);
        rig.run();

        assertThat(rig.published().get(List.of("ann", "bo"))).startsWith(captured ? 2L : 1L);
    }

    @Test
    void aCapturedDeleteTakesItsOwnRowEvenWhereItsTimeWasRounded() {
        Rig rig = new Rig(WINDOW);
        rig.insert("ann", "bo", START - DAY, 20_000);
        rig.insert("ann", "bo", START + 1, 5);
        rig.insert("ann", "bo", START + 2 * DAY, 3);
        rig.send(new Change(new EdgeEvent("default", "ann", "bo", START + 1, 5, EdgeEvent.Op.DELETE), true, true), 0);
        rig.insert("x", "y", START + 19 * DAY / 2, 1);
        rig.run();

        assertThat(rig.published().get(List.of("ann", "bo"))).startsWith(3L);
    }

    @Test
    void aShorterWindowIsFollowed() {
        Rig rig = new Rig(WINDOW);
        rig.insert("ann", "bo", START - 5 * DAY, 1);
        rig.insert("ann", "cy", START, 1);
        rig.run();

        rig.restart("pear.window=2d");
        rig.run();

        assertThat(rig.published()).containsOnlyKeys(List.of(List.of("ann", "cy")));
    }

    @ParameterizedTest
    @CsvSource({
        "pear.window=off, pear.window=10d",
        "pear.window=10d, pear.window=off",
        "pear.window=10d, pear.window=11d",
        "pear.topic.weighted.edges=one, pear.topic.weighted.edges=two",
        "pear.topic.anomaly.scores=one, pear.topic.anomaly.scores=two"
    })
    void aChangeThatTheStateCannotFollowIsRefused(String before, String after) {
        Rig rig = new Rig(before);
        rig.insert("ann", "bo", START, 1);

        assertThatThrownBy(() -> rig.restart(after))
                .isInstanceOf(PearException.class)
                .hasMessageContainingAll(before, "pear reset");
    }

    private static void cancelNewest(List<EdgeEvent> single, List<String> pair, long count) {
        single.stream()
                .filter(event -> pair.equals(List.of(event.src(), event.dst())))
                .sorted(Comparator.comparingLong(EdgeEvent::ts).reversed())
                .limit(count)
                .toList()
                .forEach(single::remove);
    }
}
