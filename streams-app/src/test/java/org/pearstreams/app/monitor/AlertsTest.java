package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.app.monitor.Rig.DAY;
import static org.pearstreams.app.monitor.Rig.START;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.synthetic.Traffic;

class AlertsTest {
    private static final List<EdgeEvent> EVENTS = Rig.traffic(400, 20_000);
    private static final String[] STRANGERS = {"heavy", "x", "y"};

    @Test
    void ordinaryTrafficRaisesAboutAlphaAtMost() {
        Rig rig = fitted();

        assertThat(rig.lastRun().at("/fit/usable").asBoolean()).isTrue();
        assertThat(rig.open("heavy").size())
                .isLessThanOrEqualTo(rig.lastRun().get("edges").asInt() * 3 / 1000);
        assertThat(rig.open("node").size()).isLessThanOrEqualTo(2);
        assertThat(rig.open("class")).isEmpty();
        assertThat(rig.meters.alertsOpened("burst").count()).isZero();
    }

    @Test
    void aHeavyPairIsFlaggedBeforeTheNextRunWithTheStoredPattern() {
        Rig rig = fitted();
        rig.restart();

        flood(rig, "x", "y", 300);

        assertThat(rig.count(Topic.RUNS)).isEqualTo(1);
        ObjectNode first = rig.history(STRANGERS).get(0);
        assertThat(first.get("status").asText()).isEqualTo("open");
        assertThat(first.get("pValue").asDouble()).isLessThanOrEqualTo(0.001);
        assertThat(first.get("observedWeight").asInt()).isLessThan(300);
        assertThat(first.get("commonNeighbors").asInt()).isZero();
    }

    @Test
    void aFloodOfAMillionEventsIsARecordOrTwoForEachRun() {
        Rig rig = fitted();
        for (int round = 0; round < 10; round++) {
            flood(rig, "x", "y", 100_000);
            rig.run();
        }

        assertThat(rig.history(STRANGERS))
                .hasSizeBetween(10, 20)
                .last()
                .matches(alert -> alert.get("observedWeight").asInt() == 1_000_000);
        assertThat(rig.history("burst", "pair", "x", "y"))
                .hasSizeBetween(10, 20)
                .last()
                .matches(alert -> alert.get("episodeEvents").asInt() == 1_000_000);
    }

    @Test
    void aSecondIncidentIsFlaggedAsWell() {
        Rig rig = fitted();
        flood(rig, "a", "b", 2000);
        rig.run();

        flood(rig, "x", "y", 300);
        rig.run();

        assertThat(rig.open("heavy"))
                .extracting(alert -> alert.get("src").asText())
                .contains("a", "x");
    }

    @Test
    void anOpenAlertIsNotSentAgainAfterARestartAndClearsWithHysteresis() {
        Rig rig = fitted();
        rig.insert("x", "y", START, 400);
        rig.run();
        int records = rig.history(STRANGERS).size();
        double score = score(rig);

        rig.restart("pear.anomaly.alpha=" + Math.pow(10, -score - 0.9));
        rig.run();
        assertThat(rig.count(Topic.RUNS)).isEqualTo(3);
        assertThat(rig.history(STRANGERS)).hasSize(records);

        rig.restart("pear.anomaly.alpha=" + Math.pow(10, -score - 1.1));
        rig.run();
        assertThat(rig.history(STRANGERS))
                .hasSize(records + 1)
                .last()
                .matches(alert -> alert.get("status").asText().equals("cleared"));
    }

    @Test
    void anAlertClearsWhenItsPairGoesAndLeavesTheTopicAWeekLater() {
        Rig rig = fitted();
        rig.insert("x", "y", START, 400);
        rig.delete("x", "y", EdgeEvent.ALL);
        String key = "[\"default\",\"heavy\",\"x\",\"y\"]";
        assertThat(rig.table(Topic.ANOMALY_SCORES).get(key).get("status").asText())
                .isEqualTo("cleared");

        rig.restart();
        rig.pass(Duration.ofDays(6));
        assertThat(rig.table(Topic.ANOMALY_SCORES)).containsKey(key);
        rig.pass(Duration.ofDays(1));
        assertThat(rig.table(Topic.ANOMALY_SCORES)).doesNotContainKey(key);
    }

    @Test
    void theCapKeepsTheStrongestAndTheRunCountsTheRest() {
        Rig rig = fitted();
        IntStream.of(3, 1, 5, 2, 4).forEach(i -> rig.insert("x" + i, "y" + i, START, (long) Math.pow(10, 3 + i)));
        rig.run();
        int flagged = rig.open("heavy").size();

        rig.restart("pear.anomaly.cap=2");
        rig.run();
        assertThat(rig.open("heavy"))
                .extracting(alert -> alert.get("src").asText())
                .containsExactlyInAnyOrder("x4", "x5");
        assertThat(rig.lastRun().at("/alerts/heavy/heldBack").asInt()).isBetween(3, flagged - 2);

        rig.insert("x6", "y6", START, 1_000_000_000);
        assertThat(rig.open("heavy"))
                .extracting(alert -> alert.get("src").asText())
                .containsExactlyInAnyOrder("x5", "x6");
    }

    @Test
    void aNodeWhosePairsAreAllHeavyIsFlaggedAndCleared() {
        Rig rig = fitted();
        List<String> targets =
                IntStream.range(0, 24).mapToObj(i -> Traffic.name(16 * i)).toList();
        targets.forEach(target -> rig.insert("mole", target, START, 8));
        rig.run();
        assertThat(rig.open("node"))
                .anyMatch(alert -> alert.get("node").asText().equals("mole"));

        targets.forEach(target -> rig.delete("mole", target, 7));
        rig.run();
        assertThat(rig.open("node"))
                .noneMatch(alert -> alert.get("node").asText().equals("mole"));
    }

    @Test
    void aBurstOpensWithoutTrianglesOutlastsARestartAndClearsInSilence() {
        Rig rig = new Rig();
        IntStream.range(0, 30).forEach(day -> rig.insert("x", "y", START - (30 - day) * DAY, 1));
        flood(rig, "x", "y", 500);
        rig.run();
        List<ObjectNode> before = rig.history("burst", "sender", "x");
        assertThat(before)
                .isNotEmpty()
                .allMatch(alert -> alert.get("status").asText().equals("open"));

        rig.restart();
        rig.run();
        assertThat(rig.history("burst", "sender", "x")).isEqualTo(before);
        assertThat(rig.open("heavy")).isEmpty();

        rig.pass(Duration.ofHours(6));
        assertThat(rig.open("burst")).isEmpty();
    }

    @Test
    void emitAllSendsEveryScoreOnceAndTakesThemBackWhenTurnedOff() {
        Rig rig = fitted("pear.anomaly.emit=all");
        Predicate<ObjectNode> isPair = score -> score.get("kind").asText().equals("heavy");
        int pairs = rig.lastRun().get("edges").asInt();
        assertThat(rig.table(Topic.ANOMALY_SCORES).values()).filteredOn(isPair).hasSize(pairs);

        long before = rig.count(Topic.ANOMALY_SCORES);
        rig.restart("pear.anomaly.emit=all");
        rig.send(EVENTS.subList(0, 20));
        rig.delete(EVENTS.get(0).src(), EVENTS.get(0).dst(), EdgeEvent.ALL);
        rig.run();
        assertThat(rig.count(Topic.ANOMALY_SCORES) - before).isLessThan(pairs / 50);
        assertThat(rig.table(Topic.ANOMALY_SCORES).values()).filteredOn(isPair).hasSize(pairs - 1);

        rig.restart();
        rig.run();
        assertThat(rig.table(Topic.ANOMALY_SCORES).values()).filteredOn(isPair).hasSizeLessThan(pairs / 100);
    }

    private static Rig fitted(String... settings) {
        Rig rig = new Rig(settings);
        rig.send(EVENTS);
        rig.run();
        return rig;
    }

    private static void flood(Rig rig, String from, String to, int events) {
        for (int i = 0; i < events; i++) {
            rig.insert(from, to, rig.now + i / 10, 1);
        }
    }

    private static double score(Rig rig) {
        return rig.read(view -> view.score(view.live().edge("x", "y")).score());
    }
}
