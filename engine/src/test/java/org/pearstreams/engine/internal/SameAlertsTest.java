package org.pearstreams.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.engine.internal.Host.DAY;
import static org.pearstreams.engine.internal.Host.HOUR;
import static org.pearstreams.engine.internal.Host.MINUTE;
import static org.pearstreams.engine.internal.Host.START;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.EdgeEvent;

/** Alerts are a function of the events and their order. */
class SameAlertsTest {
    @Property(tries = 24, seed = "11")
    void anEngineStoppedAndRestoredAnywhereSendsTheSameRecords(
            @ForAll long seed, @ForAll boolean capped, @ForAll boolean windowed) {
        List<EdgeEvent> events = story(seed);
        SplittableRandom random = new SplittableRandom(seed);
        String[] settings = {"pear.anomaly.cap=" + (capped ? 4 : 1000), "pear.window=" + (windowed ? "10d" : "off")};
        Host steady = new Host(settings);
        Host stopped = new Host(settings);

        for (int i = 0; i < events.size(); i++) {
            if (random.nextInt(60) == 0) {
                stopped.restart();
            }
            for (Host host : List.of(steady, stopped)) {
                host.send(events.get(i));
                if (i % 1500 == 1499) {
                    host.engine.hurry();
                    host.run();
                }
            }
        }

        assertThat(steady.records("burst")).anyMatch(alert -> alert.has("clearedAt"));
        assertThat(bySubject(stopped)).isEqualTo(bySubject(steady));
    }

    @Property(tries = 24, seed = "12")
    void noPauseOrRunChangesWhatOpensOrItsTotals(@ForAll long seed, @ForAll boolean capped) {
        List<EdgeEvent> events = story(seed);
        SplittableRandom random = new SplittableRandom(seed);
        String[] settings = {"pear.anomaly.cap=" + (capped ? 4 : 1000), "pear.run.interval=12h"};
        Host fast = new Host(settings);
        Host slow = new Host(settings);

        events.forEach(fast::send);
        for (EdgeEvent event : events) {
            int dice = random.nextInt(400);
            if (dice < 2) {
                slow.restart();
            } else if (dice < 40) {
                slow.pass(dice < 4 ? 3 * HOUR : 3000);
            }
            slow.send(event);
        }

        assertThat(episodes(slow)).isNotEmpty().isEqualTo(episodes(fast));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSubjectThatHasLeftTheWindowIsNewWhetherOrNotARunHasRemovedIt(boolean runs) {
        Host host = new Host("pear.window=2d");
        for (long ts = START; ts < START + 6 * DAY; ts += 10_000) {
            host.send(ts < START + 3 * DAY ? "x" : "p", ts < START + 3 * DAY ? "y" : "q", ts, 1);
            if (runs && ts % HOUR == 0) {
                host.run();
            }
        }
        host.send("x", "y", START + 6 * DAY, 1000);

        assertThat(host.history("burst sender x"))
                .singleElement()
                .matches(alert -> alert.get("usualEvents").asDouble() == 0);
    }

    private static Map<String, List<ObjectNode>> bySubject(Host host) {
        return host.alerts.stream()
                .collect(Collectors.groupingBy(alert -> alert.get("key").asText()));
    }

    /** Each burst's peak and total, as its last record gives them. */
    private static Map<String, String> episodes(Host host) {
        host.pass(DAY);
        Map<String, String> last = new TreeMap<>();
        host.records("burst")
                .forEach(alert -> last.put(
                        alert.get("key") + " " + alert.get("openedAt"),
                        Stream.of("peakScore", "peakAt", "episodeEvents")
                                .map(alert::get)
                                .toList()
                                .toString()));
        return last;
    }

    /** Ordinary traffic with floods, lists, meetings, deletes, gaps, strays, late events and a producer that runs ahead. */
    private static List<EdgeEvent> story(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<EdgeEvent> events = new ArrayList<>();
        long ts = START - 400 * DAY;
        while (events.size() < 4000) {
            ts += random.nextInt(60_000);
            String a = "a" + random.nextInt(24);
            String b = "b" + random.nextInt(24);
            int dice = random.nextInt(400);
            if (dice < 6) {
                long shift = List.of(0L, 0L, 59 * MINUTE, -3 * DAY).get(random.nextInt(4));
                for (int i = random.nextInt(60); i >= 0; i--) {
                    events.add(new EdgeEvent(
                            "default",
                            a,
                            b,
                            ts + shift + 1000L * i % 7000,
                            1 + random.nextInt(9),
                            EdgeEvent.Op.INSERT));
                }
            } else if (dice < 10) {
                int rows = random.nextBoolean() ? 1 : 7;
                long count = random.nextBoolean() ? 1 : 70;
                for (int from = 0; from < rows; from++) {
                    for (int to = from + 1; to < 8; to++) {
                        events.add(new EdgeEvent("default", "a" + from, "a" + to, ts, count, EdgeEvent.Op.INSERT));
                    }
                }
            } else if (dice < 20) {
                events.add(new EdgeEvent("default", a, b, ts, dice < 15 ? EdgeEvent.ALL : 2, EdgeEvent.Op.DELETE));
            } else {
                ts += dice == 20 ? 2 * DAY : dice < 24 ? 2 * HOUR : 0;
                events.add(EdgeEvent.of(a, b, dice == 24 ? START : ts));
            }
        }
        return events;
    }
}
