package org.pearstreams.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.synthetic.Traffic;

class ReplayTest {
    private static final long START = 1_700_000_000_000L;

    private final List<Alert> alerts = new ArrayList<>();

    @Test
    void tellsOfAFloodAsItOpensAndWhenItIsOver() {
        Replay replay =
                new Replay(Map.of("pear.window", "30d", "pear.anomaly.emit", "all"), Duration.ofDays(1), alerts::add);
        Traffic traffic = new Traffic(100, 1, START);
        traffic.next(3000).forEach(replay::add);
        replay.add(EdgeEvent.of("stray", "ahead", 2 * START));
        long flood = traffic.now();
        IntStream.range(0, 900).forEach(i -> replay.add(EdgeEvent.of("x", "y", flood + i)));
        traffic.next(3000).forEach(replay::add);
        assertThat(replay.add(EdgeEvent.of("x", "y", 0))).isFalse();
        assertThat(alerts).anyMatch(alert -> alert.kind().equals("heavy"));
        replay.finish();

        List<Alert> sender = alerts.stream()
                .filter(alert -> alert.subject().equals(List.of("sender", "x")))
                .toList();
        assertThat(sender)
                .allMatch(alert -> alert.kind().equals("burst") && alert.graph().equals("default"));
        assertThat(sender.get(0).openedAt()).isBetween(Instant.ofEpochMilli(flood), Instant.ofEpochMilli(flood + 100));
        assertThat(sender)
                .last()
                .matches(alert -> !alert.isOpen() && alert.reason().contains("900 events") && alert.peakScore() > 1000);
        assertThat(alerts)
                .anyMatch(
                        alert -> alert.kind().equals("heavy") && alert.subject().equals(List.of("x", "y")));
    }

    @ParameterizedTest
    @CsvSource({
        "pear.windows, 1d, no setting",
        "pear.run.interval, 1d, no setting",
        "pear.a, 2, below 1",
        "pear.burst.slow, 1m, 10 times"
    })
    void refusesAWrongSettingAtOnce(String name, String value, String words) {
        assertThatThrownBy(() -> new Replay(Map.of(name, value), Duration.ofDays(1), alerts::add))
                .isInstanceOf(PearException.class)
                .hasMessageContaining(words);
    }

    @Test
    void refusesAnInsertWithNoTime() {
        Replay replay = new Replay(Map.of(), Duration.ofDays(1), alerts::add);

        assertThatThrownBy(() -> replay.add(EdgeEvent.of("ann", "bo", EdgeEvent.NO_TIME)))
                .isInstanceOf(PearException.class)
                .hasMessageContaining("no time");
    }
}
