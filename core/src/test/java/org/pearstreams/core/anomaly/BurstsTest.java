package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.core.PearException;
import org.pearstreams.core.anomaly.Bursts.Role;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.synthetic.Traffic;

class BurstsTest {
    private static final long SECOND = 1_000;
    private static final long HOUR = 3_600 * SECOND;
    private static final long DAY = 24 * HOUR;

    private final LiveGraph graph = new LiveGraph();
    private final Set<List<String>> alerted = new HashSet<>();
    private final Bursts bursts = new Bursts(BurstParameters.DEFAULTS);
    private long now;

    @Test
    void ordinaryTrafficRaisesNothing() {
        Office.events(1).forEach(this::observe);

        assertThat(alerted).isEmpty();
    }

    @Test
    void aFloodFromOneSenderRaisesThatSenderAndClearsWithTime() {
        Office.events(1).forEach(this::observe);
        for (int i = 1; i <= 300; i++) {
            observe(EdgeEvent.of("ann.t0", Traffic.name(i), now + SECOND));
        }

        assertThat(alerted).containsExactly(List.of("sender", "ann.t0"));
        assertThat(bursts.finding(graph, Role.SENDER, graph.node("ann.t0"), now).reason())
                .matches("\"ann.t0\" sent about 2\\d\\d events in the last 14 minutes; less than 1 is usual");
        assertThat(bursts.level(Role.SENDER, graph.node("ann.t0"), now + HOUR)).isZero();
    }

    @Test
    void aFloodBetweenStrangersRaisesAllThreeRoles() {
        Office.events(1).forEach(this::observe);
        flood("y", "x", 300);

        assertThat(alerted)
                .containsExactlyInAnyOrder(List.of("pair", "x", "y"), List.of("sender", "y"), List.of("receiver", "x"));
    }

    @Test
    void aHugeFloodDoesNotHideASmallOneAfterIt() {
        Office.events(1).forEach(this::observe);
        for (int minute = 0; minute < 60; minute++) {
            observe(new EdgeEvent("default", "x", "y", now + 60 * SECOND, 100_000, EdgeEvent.Op.INSERT));
        }
        now += 6 * HOUR;
        alerted.clear();
        flood("x", "y", 300);

        assertThat(alerted).contains(List.of("pair", "x", "y"));
    }

    @Test
    void anAttackFromManyAddressesDoesNotExcuseALaterNewcomer() {
        for (int hour = 0; hour < 24; hour++) {
            now += HOUR;
            observe(EdgeEvent.of("ann", "bo", now));
        }
        for (int event = 0; event < 20_000; event++) {
            observe(EdgeEvent.of("spoofed" + event % 100, "victim", now));
        }
        now += DAY;

        flood("x", "y", 100);

        assertThat(alerted).contains(List.of("sender", "x"));
    }

    @Test
    void aLastingChangeIsLearnedInTheEnd() {
        Office.events(1).forEach(this::observe);
        List<Boolean> burstingByDay = new ArrayList<>();
        for (int day = 0; day < 21; day++) {
            alerted.clear();
            for (long end = now + DAY; now < end; ) {
                observe(new EdgeEvent("default", "x", "y", now + 60 * SECOND, 30, EdgeEvent.Op.INSERT));
            }
            burstingByDay.add(!alerted.isEmpty());
        }

        assertThat(burstingByDay).startsWith(true, true, true).endsWith(false, false, false);
    }

    @Test
    void busyMachinesRaiseNothingAtTheStartNorWhenAnotherJoins() {
        machines(0, 2 * DAY).forEach(this::observe);

        assertThat(alerted).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, true", "5000, true", "1000000, true", "1, false", "5000, false", "1000000, false"})
    void aBacklogOverPartitionsRaisesNothing(int chunk, boolean keyed) {
        List<Deque<EdgeEvent>> partitions =
                Stream.<Deque<EdgeEvent>>generate(ArrayDeque::new).limit(3).toList();
        SplittableRandom random = new SplittableRandom(1);
        machines(0, 6 * DAY)
                .forEach(event -> partitions
                        .get(keyed ? Math.floorMod(event.src().hashCode(), 3) : random.nextInt(3))
                        .add(event));

        while (partitions.stream().anyMatch(partition -> !partition.isEmpty())) {
            for (int partition = 0; partition < 3; partition++) {
                // The partitions advance at speeds of 9, 3 and 1.
                for (long i = chunk * (long) Math.pow(3, 2 - partition);
                        i > 0 && !partitions.get(partition).isEmpty();
                        i--) {
                    observe(partitions.get(partition).remove());
                }
            }
        }

        assertThat(alerted).isEmpty();
    }

    @Test
    void interleavedStreamsThatStartDaysApartRaiseNothing() {
        List<EdgeEvent> early = machines(0, DAY);
        List<EdgeEvent> late = machines(3 * DAY, DAY);
        for (int i = 0; i < early.size(); i++) {
            observe(early.get(i));
            observe(late.get(i));
        }

        assertThat(alerted).isEmpty();
    }

    @Property(tries = 20, seed = "1")
    void theFastCountIsTheDecayedSumInAnyOrder(@ForAll long seed) {
        LiveGraph pair = new LiveGraph();
        int edge = pair.add("a", "b", 1);
        Bursts counted = new Bursts(BurstParameters.DEFAULTS);
        long[] times = new SplittableRandom(seed).longs(200, -HOUR, HOUR).toArray();
        Arrays.stream(times).forEach(ts -> counted.observe(edge, 0, 1, ts, 3));

        double naive = Arrays.stream(times)
                .mapToDouble(ts -> 3 * Math.pow(2, (ts - HOUR) / 600_000.0))
                .sum();
        Evidence.Burst evidence =
                (Evidence.Burst) counted.finding(pair, Role.PAIR, edge, HOUR).evidence();
        assertThat(evidence.recentEvents()).isBetween(0.97 * naive, 1.03 * naive);
    }

    @ParameterizedTest
    @CsvSource({"0", "10", "3000"})
    void oneEventStampedYearsAheadHidesNoFlood(int place) {
        List<EdgeEvent> events = new ArrayList<>(Office.events(1));
        events.add(place, EdgeEvent.of("x", "y", events.get(place).ts() + 7000 * DAY));
        events.forEach(this::observe);
        assertThat(alerted).isEmpty();

        flood("x", "y", 300);

        assertThat(alerted)
                .containsExactlyInAnyOrder(List.of("pair", "x", "y"), List.of("sender", "x"), List.of("receiver", "y"));
    }

    @Test
    void aBusyMachineKeepsItsUsualRateThroughAnEventStampedAhead() {
        List<EdgeEvent> events = machines(0, 14 * DAY);
        events.add(events.size() - 2000, EdgeEvent.of("client5", "server", 7000 * DAY));

        events.forEach(this::observe);

        assertThat(alerted).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"59", "-59"})
    void aSkewedProducerHidesNoFloodOnAReceiverThatItShares(int minutes) {
        Office.events(1).forEach(this::observe);
        long start = now + 2 * HOUR;
        for (int i = 0; i < 400; i++) {
            observe(EdgeEvent.of("bot" + i, "server", start + i * SECOND));
            if (i % 20 == 0) {
                observe(EdgeEvent.of("skewed", "server", now + minutes * 60L * SECOND));
            }
        }

        assertThat(alerted).containsExactly(List.of("receiver", "server"));
    }

    @Test
    void restoredStateGoesOnExactlyAsBefore() {
        List<EdgeEvent> events = machines(0, 2 * DAY);
        events.add(events.size() / 3 - 100, EdgeEvent.of("client3", "server", DAY));
        events.subList(0, events.size() / 3).forEach(this::observe);
        Bursts restored = new Bursts(BurstParameters.DEFAULTS);
        for (int edge = 0; edge < graph.edgeLimit(); edge++) {
            ByteBuffer bytes = ByteBuffer.allocate(bursts.pairBytes(edge));
            bursts.writePair(edge, bytes);
            restored.readPair(edge, bytes.flip());
        }
        for (int node = 0; node < graph.nodeLimit(); node++) {
            ByteBuffer bytes = ByteBuffer.allocate(bursts.nodeBytes(node));
            bursts.writeNode(node, bytes);
            restored.readNode(node, bytes.flip(), false);
        }
        ByteBuffer clock = ByteBuffer.allocate(Bursts.CLOCK_BYTES);
        bursts.writeClock(clock);
        restored.readClock(clock.flip());

        for (EdgeEvent event : events.subList(events.size() / 3, events.size())) {
            long count = event.src().equals("late") ? 100_000 : event.count();
            int edge = graph.add(event.src(), event.dst(), count);
            int sender = graph.node(event.src());
            int receiver = graph.node(event.dst());
            assertThat(restored.observe(edge, sender, receiver, event.ts(), count))
                    .isEqualTo(bursts.observe(edge, sender, receiver, event.ts(), count));
            assertThat(restored.level(Role.SENDER, sender, event.ts()))
                    .isEqualTo(bursts.level(Role.SENDER, sender, event.ts()));
        }
    }

    @Test
    void aClearedIdStartsAfresh() {
        Office.events(1).forEach(this::observe);
        flood("x", "y", 300);

        bursts.clearPair(graph.edge("x", "y"));
        bursts.clearNode(graph.node("x"));
        bursts.clearNode(graph.node("y"));

        assertThat(observe(EdgeEvent.of("x", "y", now))).isZero();
    }

    @Test
    void extremeTimesAndCountsStayFinite() {
        for (long ts : new long[] {Long.MIN_VALUE + 1, 0, Long.MAX_VALUE, -1, Long.MAX_VALUE}) {
            assertThat(observe(new EdgeEvent("default", "x", "y", ts, Weights.MAX, EdgeEvent.Op.INSERT)))
                    .isFinite()
                    .isNotNegative();
            assertThat(bursts.finding(graph, Role.PAIR, 0, ts).score()).isFinite();
        }
    }

    @Test
    void halfLivesThatAreTooCloseAreRefused() {
        assertThatThrownBy(() -> new BurstParameters(Duration.ofHours(1), Duration.ofHours(2), 20))
                .isInstanceOf(PearException.class)
                .hasMessageContaining("at least 10 times");
    }

    /** Twelve clients call one server, each 600 times in 2 minutes and one 50 times as often. Halfway, another joins. */
    private static List<EdgeEvent> machines(long start, long length) {
        List<EdgeEvent> events = new ArrayList<>();
        for (long ts = start; ts < start + length; ts += 120 * SECOND) {
            for (int client = 0; client < 12; client++) {
                events.add(new EdgeEvent(
                        "default", "client" + client, "server", ts, client == 5 ? 30_000 : 600, EdgeEvent.Op.INSERT));
            }
            if (ts > start + length / 2) {
                events.add(new EdgeEvent("default", "late", "server", ts, 600, EdgeEvent.Op.INSERT));
            }
        }
        return events;
    }

    private void flood(String src, String dst, int events) {
        for (int i = 0; i < events; i++) {
            observe(EdgeEvent.of(src, dst, now + SECOND));
        }
    }

    private double observe(EdgeEvent event) {
        int edge = graph.add(event.src(), event.dst(), event.count());
        int sender = graph.node(event.src());
        int receiver = graph.node(event.dst());
        now = event.ts();
        double score = bursts.observe(edge, sender, receiver, event.ts(), event.count());
        Map.of(Role.PAIR, edge, Role.SENDER, sender, Role.RECEIVER, receiver).forEach((role, id) -> {
            if (bursts.level(role, id, now) >= bursts.threshold()) {
                alerted.add(bursts.finding(graph, role, id, now).subject());
            }
        });
        return score;
    }
}
