package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Patience.waitFor;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.cli.Main;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.settings.EngineSettings;

/** Holds an application's topics to the events that were sent: none lost, none counted twice. */
final class Audit {
    private final Application application;
    private final Path file;
    private final Map<String, List<EdgeEvent>> byGraph;
    private Map<String, JsonNode> runs = Map.of();

    Audit(Application application, Path file, List<EdgeEvent> sent) {
        this.application = application;
        this.file = file;
        this.byGraph = sent.stream().collect(Collectors.groupingBy(EdgeEvent::graph));
    }

    /** A graph's last run. */
    JsonNode run(String graph) {
        return runs.get(graph);
    }

    void awaitRuns() {
        waitFor("a run that has seen every event")
                .failFast("the service has ended", application::hasEnded)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(PearException.class)
                .untilAsserted(() -> {
                    runs = application.latest(Topic.RUNS);
                    assertThat(runs).containsKeys(byGraph.keySet().toArray(String[]::new));
                    byGraph.forEach((graph, events) -> assertThat(seen(graph, "events") + seen(graph, "lateEvents"))
                            .as("events of %s", graph)
                            .isGreaterThanOrEqualTo(events.size()));
                });
        byGraph.forEach((graph, events) ->
                assertThat(seen(graph, "events")).as("events of %s", graph).isEqualTo(events.size()));
    }

    /** Observed weights must equal a plain recount, and predicted ones the file command's. */
    void checkWeights(String... assignOptions) {
        Map<String, String> expected = new HashMap<>();
        byGraph.forEach((graph, events) -> {
            Map<String, String> predicted = assign(events, assignOptions);
            Map<String, Long> observed = recount(events, window(assignOptions));
            assertThat(predicted.keySet().equals(observed.keySet()))
                    .as("pear assign and the recount have the same pairs")
                    .isTrue();
            observed.forEach((pair, weight) -> expected.put(graph + "," + pair, weight + "/" + predicted.get(pair)));
        });
        // A transaction's partitions show its records at slightly different times, and expiry may take one more run.
        waitFor("the weights of pear assign")
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsInstanceOf(PearException.class)
                .untilAsserted(() -> assertThat(differences(expected)).isEmpty());
    }

    /** A repeat would mean that what was sent and the note of it were not one transaction. */
    void checkOnlyChangesWereSent() {
        Map<String, String> last = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : application.records(Topic.WEIGHTED_EDGES)) {
            String key = new String(record.key(), UTF_8);
            String weights = record.value() == null ? "gone" : weights(Json.object(record.value()));
            assertThat(last.put(key, weights)).as(key).isNotEqualTo(weights);
        }
    }

    static String jsonLines(List<EdgeEvent> events) {
        return events.stream()
                .map(event -> new String(Json.event(event), UTF_8) + "\n")
                .collect(Collectors.joining());
    }

    private long seen(String graph, String field) {
        return run(graph).path(field).asLong();
    }

    private List<String> differences(Map<String, String> expected) {
        Map<String, String> actual = new HashMap<>();
        for (JsonNode edge : application.latest(Topic.WEIGHTED_EDGES).values()) {
            actual.put(
                    edge.get("graph").asText() + ","
                            + pair(edge.get("src").asText(), edge.get("dst").asText()),
                    weights(edge));
        }
        return Stream.concat(expected.keySet().stream(), actual.keySet().stream())
                .filter(pair -> !Objects.equals(expected.get(pair), actual.get(pair)))
                .distinct()
                .limit(10)
                .map(pair -> pair + " has observed/predicted " + actual.get(pair) + ", not " + expected.get(pair))
                .toList();
    }

    private Map<String, String> assign(List<EdgeEvent> events, String... options) {
        try {
            Files.writeString(file, jsonLines(events));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(Stream.of("assign", file.toString()), Stream.of(options))
                .toArray(String[]::new);
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments))
                .as(err::toString)
                .isZero();
        return out.toString()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(cells -> pair(cells[0], cells[1]), cells -> cells[2]));
    }

    /** Keeps each pair's events. A delete cancels the newest. */
    private static Map<String, Long> recount(List<EdgeEvent> events, Optional<Duration> window) {
        Map<String, Deque<Long>> times = new HashMap<>();
        long latest = Long.MIN_VALUE;
        for (EdgeEvent event : events) {
            Deque<Long> pair = times.computeIfAbsent(pair(event.src(), event.dst()), key -> new ArrayDeque<>());
            if (event.op() == EdgeEvent.Op.DELETE) {
                LongStream.range(0, Math.min(event.count(), pair.size())).forEach(unused -> pair.pop());
            } else {
                LongStream.range(0, event.count()).forEach(unused -> pair.push(event.ts()));
                latest = Math.max(latest, event.ts());
            }
        }
        long cutoff = window.isPresent() ? latest - window.get().toMillis() : 0;
        Map<String, Long> weights = new HashMap<>();
        times.forEach((pair, all) -> all.stream()
                .filter(ts -> window.isEmpty() || ts > cutoff)
                .forEach(ts -> weights.merge(pair, 1L, Long::sum)));
        return weights;
    }

    private static Optional<Duration> window(String... options) {
        int at = List.of(options).indexOf("--window");
        return at < 0
                ? Optional.empty()
                : Optional.of(Config.of(Map.of("pear.window", options[at + 1])).get(EngineSettings.WINDOW));
    }

    private static String weights(JsonNode edge) {
        return edge.get("observedWeight") + "/" + edge.get("predictedWeight");
    }

    static String pair(String a, String b) {
        return a.compareTo(b) < 0 ? a + "," + b : b + "," + a;
    }
}
