package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Patience.waitFor;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.cli.Main;
import org.pearstreams.app.records.Topic;

/** Follows a running service as its users can: through HTTP and the topics alone. */
record Onlooker(Application application, PearProcess service) {
    static final ObjectMapper JSON = new ObjectMapper();

    /** Runs a command inside this JVM, and returns its standard output. */
    static String pear(List<String> arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        assertThat(Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(String[]::new)))
                .as(() -> "pear " + arguments + ": " + err)
                .isZero();
        return out.toString();
    }

    static void send(Application application, ReleaseScript.Step step) {
        String topic = application.name(Topic.EDGES);
        application.sendRecords(step.values().stream()
                .map(value -> new Recording.Entry(0, "k", value, List.of("trace", "7")).to(topic))
                .toList());
    }

    static String encode(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }

    /** Waits until the graphs have counted this many events, and their last runs have seen them all and committed. */
    void awaitRest(long events) {
        waitFor("the runs on " + events + " events")
                .failFast("the service has ended", () -> !service.isAlive())
                .pollInterval(Duration.ofMillis(250))
                .until(() -> service.status("/health/ready") == 200 && isAtRest(events));
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        return JSON.readTree(service.get(path).body());
    }

    /** @param oldWeights how many records of that topic to pass over, as {@code oldAlerts} is for the other */
    Recording.Outcome outcome(long events, Collection<String> paths, int oldWeights, int oldAlerts)
            throws IOException, InterruptedException {
        Map<String, JsonNode> answers = new TreeMap<>();
        for (String path : paths) {
            answers.put(path, get(path));
        }
        return new Recording.Outcome(
                events,
                answers,
                sent(Topic.WEIGHTED_EDGES, oldWeights, "observedWeight", "predictedWeight"),
                sent(Topic.ANOMALY_SCORES, oldAlerts, "status"));
    }

    private boolean isAtRest(long events) throws IOException, InterruptedException {
        Map<String, JsonNode> runs = application.latest(Topic.RUNS);
        long counted = 0;
        for (JsonNode graph : get("/api/graphs").path("graphs")) {
            JsonNode run = runs.get(graph.path("graph").asText());
            if (run == null
                    || graph.path("runDue").asBoolean()
                    || !Objects.equals(run.get("finishedAt"), graph.get("lastRunAt"))) {
                return false;
            }
            counted += run.path("events").asLong() + run.path("lateEvents").asLong();
        }
        assertThat(counted).as("events counted").isLessThanOrEqualTo(events);
        return counted == events;
    }

    private List<String> sent(Topic topic, int old, String... fields) throws IOException {
        List<ConsumerRecord<byte[], byte[]>> records = application.records(topic);
        Stream.Builder<String> lines = Stream.builder();
        for (ConsumerRecord<byte[], byte[]> record : records.subList(old, records.size())) {
            JsonNode value = record.value() == null ? null : JSON.readTree(record.value());
            lines.add(new String(record.key(), UTF_8) + " "
                    + (value == null
                            ? "gone"
                            : Stream.of(fields).map(value::path).toList()));
        }
        return lines.build().toList();
    }
}
