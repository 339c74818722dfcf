package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Patience.waitFor;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.Incident;
import org.pearstreams.engine.Replay;
import org.pearstreams.engine.internal.output.Json;

@Execution(ExecutionMode.CONCURRENT)
class IncidentsIT {
    /** Runs fall by the wall clock in the service, so the kinds that they raise differ from a replay's. */
    private static final String KINDS = "burst,strangers,channel,surge,silence";

    private static final int PEOPLE = 48;
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final long DAY = 24 * HOUR;
    private static final long CHANNEL_AT = Traffic.START + 35 * DAY;

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void theServiceOpensTheIncidentsThatAReplayDoesThroughAKill() throws Exception {
        Application application = new Application(sandbox, Brokers.any()).set("pear.detect", KINDS);
        PearProcess first = application.run("data");
        List<EdgeEvent> events = sixWeeks();
        List<Incident> replayed = replay(events);
        assertThat(replayed).flatExtracting(Incident::nodes).contains("p1", "p10", "p44", "p20");

        int young = before(events, Traffic.START + 2 * DAY);
        int settled = before(events, CHANNEL_AT);
        int cut = before(events, CHANNEL_AT + 2 * DAY);
        application.send(events.subList(0, young));
        first.awaitLog("is still learning");
        application.send(events.subList(young, settled));
        application.audit();
        first.awaitLog("has learned");
        assertThat(first.log()).containsOnlyOnce("is still learning");
        // The kill meets the channel's first events, which may or may not have been committed.
        application.send(events.subList(settled, cut));
        first.until("it had applied more", () -> first.metric("pear_events_total") > settled);
        first.kill();
        application.send(events.subList(cut, events.size()));
        PearProcess second = application.run("data");
        application.audit();

        Set<String> expected = new TreeSet<>();
        replayed.forEach(incident -> expected.add(incident.id() + " " + incident.openedAt()));
        waitFor("the replay's incidents")
                .untilAsserted(() -> assertThat(application.records(Topic.INCIDENTS).stream()
                                .map(record -> Json.object(record.value()))
                                .map(each -> each.get("id").asText() + " "
                                        + Instant.parse(each.get("openedAt").asText())))
                        .hasSameElementsAs(expected));
        assertThat(application.records(Topic.INCIDENTS))
                .extracting(record -> Json.object(record.value()))
                .doesNotHaveDuplicates();
        assertThat(second.log()).doesNotContain("learn");
        assertThat(application
                        .call(List.of(), "tail", "incidents", "--exit", "--table")
                        .succeeds()
                        .output())
                .contains("SEVERITY", replayed.get(0).id(), replayed.get(0).title());
    }

    private static List<Incident> replay(List<EdgeEvent> events) {
        List<Incident> incidents = new ArrayList<>();
        Replay replay = new Replay(Map.of("pear.detect", KINDS), Duration.ofDays(30), alert -> {}, incidents::add);
        events.forEach(replay::add);
        replay.finish();
        return incidents;
    }

    private static int before(List<EdgeEvent> events, long time) {
        return (int) events.stream().filter(event -> event.ts() < time).count();
    }

    /** People who write to their next few, and four of them who do more. */
    private static List<EdgeEvent> sixWeeks() {
        Random random = new Random(7);
        List<EdgeEvent> events = new ArrayList<>();
        for (long ts = Traffic.START; ts < Traffic.START + 44 * DAY; ts += HOUR / 4) {
            int sender = random.nextInt(PEOPLE);
            events.add(EdgeEvent.of("p" + sender, "p" + (sender + 1 + random.nextInt(4)) % PEOPLE, ts));
        }
        for (int victim = 6; victim < PEOPLE - 4; victim++) {
            events.add(EdgeEvent.of("p1", "p" + victim, Traffic.START + 32 * DAY + victim * HOUR / 30));
        }
        for (int i = 0; i < 300; i++) {
            events.add(EdgeEvent.of("p10", "p30", CHANNEL_AT + i * HOUR / 5));
            events.add(EdgeEvent.of("p44", "p45", Traffic.START + 38 * DAY + i * HOUR / 4));
            events.add(EdgeEvent.of("p20", "p21", Traffic.START + 42 * DAY + i * 100L));
        }
        events.sort(Comparator.comparingLong(EdgeEvent::ts));
        return events;
    }
}
