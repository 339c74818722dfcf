package org.pearstreams.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.engine.internal.Host.DAY;
import static org.pearstreams.engine.internal.Host.HOUR;
import static org.pearstreams.engine.internal.Host.MINUTE;
import static org.pearstreams.engine.internal.Host.START;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.synthetic.Traffic;
import org.pearstreams.engine.internal.output.Json;

class LifeCycleTest {
    @Test
    void anOpenAlertKeepsUpWithItsFloodAndTheLastRecordHasTheTotals() {
        Host host = Host.fitted();
        for (int i = 0; i < 4992; i++) {
            host.send("x", "y", host.now, 1);
            host.pass(100);
        }
        long end = host.now - 100;
        host.pass(MINUTE);

        List<ObjectNode> records = host.history("burst sender x");
        assertThat(records)
                .hasSizeBetween(5, 40)
                .extracting(alert -> alert.get("openedAt"))
                .containsOnly(records.get(0).get("ts"));
        assertThat(last(records).get("reason").asText()).contains("4,992 events", Json.time(end));
        assertThat(last(host.history("heavy x y")).get("observedWeight").asInt())
                .isEqualTo(4992);

        host.pass(3 * HOUR);
        ObjectNode over = last(host.history("burst sender x"));
        assertThat(over.get("status").asText()).isEqualTo("cleared");
        assertThat(over.get("episodeEvents").asInt()).isEqualTo(4992);
        assertThat(over.get("peakAt").asText()).isBetween(Json.time(end - MINUTE), Json.time(end));
        assertThat(over.get("peakScore").asDouble())
                .isGreaterThanOrEqualTo(last(records).get("score").asDouble());
        assertThat(Instant.parse(over.get("clearedAt").asText()).toEpochMilli() - end)
                .isBetween(HOUR, 2 * HOUR);
    }

    @Test
    void aBurstThatSilenceClearedGoesOnAsTheSameEpisodeButALaterOneIsAnother() {
        Host host = Host.fitted();
        host.send("x", "y", START, 500);
        host.pass(DAY);
        host.send("x", "y", START + 1000, 500);
        host.send("x", "y", START + DAY, 5000);

        assertThat(host.history("burst sender x"))
                .extracting(alert -> alert.get("status").asText() + " " + alert.get("episodeEvents") + " "
                        + alert.get("openedAt").asText().substring(8, 10))
                .containsExactly("open 500 02", "cleared 500 02", "open 1000 02", "cleared 1000 02", "open 5000 03");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBurstThatComesBackHasAllItsEventsInItsTotal(boolean deleted) {
        Host host = Host.fitted();
        for (int pulse = 0; pulse < 10; pulse++) {
            long ts = START + pulse * (50 * MINUTE);
            IntStream.range(0, 70).forEach(i -> host.send("x", "y", ts + 1000L * i, 1));
            IntStream.range(2, 50).forEach(i -> host.send("ann", "bo", ts + i * MINUTE, 1));
            if (deleted) {
                host.send(new EdgeEvent("default", "x", "y", ts, EdgeEvent.ALL, EdgeEvent.Op.DELETE));
            }
        }

        host.pass(HOUR);

        assertThat(last(host.history("burst pair x y")).get("episodeEvents").asInt())
                .isBetween(670, 700);
    }

    @Test
    void aStormAtTheCapSendsAFewRecordsForEachPlaceAndKeepsTheStrongest() {
        Host host = Host.fitted("pear.anomaly.cap=100");
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 300_000; i++) {
            int pair = random.nextInt(500);
            host.send("t" + pair, "u" + pair, host.now + i % 100, 1);
            if (i % 500 == 0) {
                host.pass(1000);
            }
        }
        host.send("x", "y", host.now, 1_000_000);

        assertThat(host.open("burst")).hasSize(100).anyMatch(alert -> alert.names("x"));
        assertThat(host.records("burst")).hasSizeLessThan(2000);
        assertThat(host.records("heavy")).hasSizeLessThan(3000);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 200, 1", "1, 1, 200", "99, 1, 1", "99, 200, 1", "99, 1, 70"})
    void aListOrAMeetingIsAFewAlertsHoweverManyItsPairs(int rows, int count, int times) {
        Host host = Host.fitted();
        for (int time = 0; time < times; time++) {
            for (int from = 0; from < rows; from++) {
                for (int to = from + 1; to < 100; to++) {
                    host.send("m" + from, "m" + to, START + 1000L * time, count);
                }
            }
        }
        host.restart();
        host.run();

        assertThat(host.open("burst")).hasSizeBetween(1, 8).anyMatch(alert -> alert.names("m0"));
        assertThat(host.records("heavy").stream()
                        .filter(alert -> alert.get("src").asText().startsWith("m")
                                && alert.get("src").asText().length() < 4)
                        .map(alert -> alert.get("key"))
                        .distinct())
                .hasSizeLessThanOrEqualTo(10);
        assertThat(host.open("heavy"))
                .filteredOn(alert -> alert.subject().get(0).matches("m\\d+"))
                .hasSizeLessThanOrEqualTo(5);
    }

    @Test
    void aMeetingLeavesItsMembersFreeToWrite() {
        Host host = Host.fitted();
        IntStream.range(0, 100)
                .forEach(from ->
                        IntStream.range(from + 1, 100).forEach(to -> host.send("m" + from, "m" + to, START, 1)));
        IntStream.range(1, 99).forEach(i -> host.send("m" + i, "m" + (i + 1), START + MINUTE + i, 1));

        assertThat(host.open("burst")).singleElement().matches(alert -> alert.names("m0"));
    }

    @Test
    void noPlaceInAListHidesAVictimOrAMuchHeavierPair() {
        Host host = Host.fitted();
        IntStream.range(0, 300)
                .forEach(
                        i -> Stream.of("p" + i, "q" + i, "victim").forEach(to -> host.send("s" + i, to, START + i, 1)));
        IntStream.range(0, 10).forEach(i -> host.send("boss", "l" + i, START + 1000, 20));
        IntStream.range(0, 5000)
                .forEach(i -> Stream.of("l0", "l1", "w").forEach(to -> host.send("boss", to, START + 2000 + i, 1)));
        host.run();

        assertThat(host.open("burst")).anyMatch(alert -> alert.names("victim"));
        assertThat(host.open("heavy")).anyMatch(alert -> alert.names("w"));
    }

    @Test
    void historyThatComesAfterNewerEventsHasItsOwnEpisodesAndTheyEnd() {
        Host host = Host.fitted("pear.anomaly.cap=30");
        host.send("x0", "y0", START, 500);
        for (int day = 0; day < 100; day++) {
            long ts = START - (300 - day) * DAY;
            IntStream.range(0, 200).forEach(i -> host.send("ann", "bo", ts + i * (6 * MINUTE), 1));
            for (int i = 0; i < 50; i++) {
                host.send("x" + day, "y" + day, ts + 21 * HOUR + i, 100);
            }
        }

        assertThat(host.history("burst sender x99")).isNotEmpty();
        assertThat(host.open("burst")).hasSizeLessThan(10);
        assertThat(host.history("burst sender x0"))
                .allMatch(alert -> alert.get("episodeEvents").asInt() <= 5000);
    }

    @Test
    void aFloodInASourceThatLagsIsClearedTooEarlyOnlyAFewTimes() {
        Host host = Host.fitted();
        for (int i = 0; i < 10_000; i++) {
            host.send("x", "y", START - DAY + 100L * i, 1);
            for (int j = 0; i % 200 == 0 && j < 200; j++) {
                host.send("ann", "bo", START + (i + j) * (2 * MINUTE), 1);
            }
        }

        assertThat(host.history("burst sender x"))
                .filteredOn(alert -> alert.has("clearedAt"))
                .hasSizeLessThan(6);
    }

    @Test
    void aSteadyPairAtTheWindowsEdgeDoesNotFlap() {
        Host host = new Host("pear.window=2d", "pear.run.interval=1d");
        Traffic traffic = new Traffic(400, 7, START);
        long next = START;
        while (traffic.now() < START + 20 * DAY) {
            EdgeEvent event = traffic.next();
            for (; next < event.ts(); next += 20 * MINUTE) {
                host.send("x" + next / (20 * MINUTE) % 24, "y" + next / (20 * MINUTE) % 24, next, 1);
            }
            host.pass(event.ts() - host.now);
            host.send(event);
        }

        assertThat(host.records("heavy").stream()
                        .filter(alert -> alert.has("clearedAt")
                                && alert.get("src").asText().matches("x\\d+")))
                .isEmpty();
    }

    @Test
    void newHalfLivesAreLearnedAfreshAndANewThresholdKeepsTheRates() {
        Host host = Host.fitted();
        host.restart("pear.burst.threshold=30");
        host.send("x", "y", START, 500);
        assertThat(host.notes).isEmpty();
        assertThat(host.open("burst")).hasSize(3);

        host.restart("pear.burst.fast=5m");
        host.restart();
        host.send("p", "q", START, 500);
        assertThat(host.notes)
                .singleElement()
                .asString()
                .contains("burst", "pear.burst.fast=10m", "pear.burst.fast=5m");
        assertThat(host.history("burst sender p")).isEmpty();

        IntStream.range(0, 60).forEach(i -> host.send("ann", "bo", START + i * MINUTE, 1));
        host.send("x", "y", START + HOUR, 5000);
        assertThat(last(host.history("burst sender x")).get("recentEvents").asDouble())
                .isEqualTo(5000);
    }

    private static ObjectNode last(List<ObjectNode> records) {
        return records.get(records.size() - 1);
    }
}
