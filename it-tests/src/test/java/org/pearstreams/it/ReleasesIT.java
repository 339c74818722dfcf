package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Onlooker.pear;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pearstreams.app.records.Topic;

/** Holds the packaged jar to what each release stored and showed, as {@link ReleaseRecorder} wrote it down. */
@Execution(ExecutionMode.CONCURRENT)
class ReleasesIT {
    private static final String EACH_RELEASE = "org.pearstreams.it.Recording#releases";

    /** These follow the wall clock, the process or the number of runs, or are prose. */
    private static final Set<String> FREE_FIELDS = Set.of(
            "instance",
            "run",
            "startedAt",
            "finishedAt",
            "lastRunAt",
            "computeMillis",
            "changedEdges",
            "reason",
            "explanation",
            "notes");

    /** Pairs are now scored by another method, so only a heavy alert this far above the threshold must still be open. */
    private static final double CLEARLY_HEAVY = 10;

    /** The share by which a pair's score may differ from the release's. */
    private static final double RESCORED = 0.25;

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void keepsEveryCommandFlagSettingRouteMetricAndField() throws Exception {
        Set<String> now = Surface.of(sandbox);
        for (Path release : Recording.releases()) {
            assertThat(Files.readAllLines(release.resolve(Surface.FILE)).stream()
                            .filter(line -> !now.contains(line)))
                    .as("what %s had, and is gone or changed", release.getFileName())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(EACH_RELEASE)
    void goesOnFromWhereTheReleaseStopped(Path release) throws Exception {
        Recording recording = Recording.read(release);
        Application application = new Application(sandbox, Brokers.any());
        recording.settings().forEach(application.unset("pear.topic.incidents")::set);
        load(recording, application);
        Onlooker onlooker = new Onlooker(application, application.run("data"));

        check(onlooker, recording, recording.resumed(), false);
        assertThat(application.latest(Topic.INCIDENTS))
                .as("the incidents that the upgrade opened")
                .isEmpty();
        Onlooker.send(application, recording.later());
        check(onlooker, recording, recording.advanced(), true);

        assertThat(application.records(Topic.DEAD_LETTERS))
                .hasSize(recording.size(application.name(Topic.DEAD_LETTERS)));
        for (Topic topic : List.of(Topic.WEIGHTED_EDGES, Topic.ANOMALY_SCORES, Topic.RUNS, Topic.DEAD_LETTERS)) {
            assertThat(pear(application.arguments("tail", topic.label(), "--exit"))
                            .lines())
                    .as("pear tail %s", topic.label())
                    .hasSizeGreaterThanOrEqualTo(recording.size(application.name(topic)));
        }
    }

    @ParameterizedTest
    @MethodSource(EACH_RELEASE)
    void aSavedModelGivesTheSameWeights(Path release) throws IOException {
        String weighted = Files.readString(release.resolve("fitted.csv"));
        Path pairs = Files.writeString(sandbox.path("pairs.csv"), weighted.replaceAll("(?m),\\w+$", ""));
        String model = release.resolve("fitted.model").toString();

        assertThat(pear(List.of("assign", pairs.toString(), "--model", model)).lines())
                .containsExactlyInAnyOrderElementsOf(weighted.lines().toList());
    }

    private static void load(Recording recording, Application application) throws Exception {
        List<NewTopic> topics = recording.topics().stream()
                .map(log -> new NewTopic(log.name(), log.partitions(), (short) 1).configs(log.config()))
                .toList();
        application.admin().createTopics(topics).all().get();
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        for (Recording.Log log : recording.topics()) {
            application.sendRecords(
                    log.records().stream().map(entry -> entry.to(log.name())).toList());
            for (int partition = 0; partition < log.committed().size(); partition++) {
                offsets.put(
                        new TopicPartition(log.name(), partition),
                        new OffsetAndMetadata(log.committed().get(partition)));
            }
        }
        String group = recording.settings().get("application.id");
        application.admin().alterConsumerGroupOffsets(group, offsets).all().get();
    }

    private static void check(Onlooker onlooker, Recording recording, Recording.Outcome expected, boolean movedOn)
            throws Exception {
        Application application = onlooker.application();
        onlooker.awaitRest(expected.events());
        List<String> old = onlooker.outcome(0, List.of(), 0, 0)
                .alerts()
                .subList(0, recording.size(application.name(Topic.ANOMALY_SCORES)));
        // A commit reaches the partitions at slightly different times, and expiry may take one more run.
        Patience.waitFor("what the release said").untilAsserted(() -> {
            Recording.Outcome actual = onlooker.outcome(
                    expected.events(),
                    expected.answers().keySet(),
                    recording.size(application.name(Topic.WEIGHTED_EDGES)),
                    recording.size(application.name(Topic.ANOMALY_SCORES)));
            List<String> differences = new ArrayList<>();
            expected.answers().forEach((path, answer) -> {
                if (path.endsWith("kind=heavy")) {
                    compare(
                            path + " ",
                            clearlyHeavy(answer),
                            subjects(actual.answers().get(path)),
                            differences);
                    return;
                }
                UnaryOperator<JsonNode> view =
                        movedOn && path.contains("/alerts?") ? ReleasesIT::subjects : reply -> reply;
                compare(
                        path + " ",
                        view.apply(answer),
                        view.apply(actual.answers().get(path)),
                        differences);
            });
            assertThat(differences).isEmpty();
            assertThat(lastOfEach(actual.weights())).isEqualTo(lastOfEach(expected.weights()));
            assertThat(changes(old, actual.alerts()))
                    .containsExactlyInAnyOrderElementsOf(changes(old, expected.alerts()));
        });
    }

    /**
     * Which alerts are open, and the bursts' rates. Once the graph has moved on, the release's other figures were stale, and
     * its bursts' scores allowed newcomers too much.
     */
    private static JsonNode subjects(JsonNode reply) {
        ObjectNode bySubject = Onlooker.JSON
                .createObjectNode()
                .put("total", reply.path("total").asInt());
        for (JsonNode alert : reply.path("alerts")) {
            Stream<String> fields = alert.has("cnFrom")
                    ? Stream.of("layer", "cnFrom", "cnTo")
                    : Stream.of("role", "src", "dst", "node");
            bySubject.set(
                    fields.map(alert::path).toList().toString(),
                    alert.<ObjectNode>deepCopy().retain("status", "recentEvents", "usualEvents"));
        }
        return bySubject;
    }

    private static JsonNode clearlyHeavy(JsonNode reply) {
        ObjectNode clear = Onlooker.JSON.createObjectNode();
        for (JsonNode alert : reply.path("alerts")) {
            if (alert.path("score").asDouble() >= CLEARLY_HEAVY) {
                clear.withArray("alerts").add(alert);
            }
        }
        return ((ObjectNode) subjects(clear)).without("total");
    }

    /** A run may fall between an event and the expiry that it causes, and so send a pair twice. */
    private static Map<String, String> lastOfEach(List<String> weights) {
        Map<String, String> last = new HashMap<>();
        weights.forEach(line -> last.put(key(line), line));
        return last;
    }

    /** Each change of status. It leaves out heavy pairs, later kinds, and the tombstones that come a week after the recording. */
    private static List<String> changes(List<String> old, List<String> alerts) {
        Map<String, String> last = new HashMap<>();
        old.forEach(line -> last.put(key(line), line));
        return alerts.stream()
                .filter(line -> line.matches("\\[\"[^\"]*\",\"(node|class|burst)\".*") && !line.endsWith(" gone"))
                .filter(line -> !line.equals(last.put(key(line), line)))
                .toList();
    }

    private static String key(String line) {
        return line.substring(0, line.lastIndexOf("\"] "));
    }

    /** Fields that the release did not have are no difference. */
    private static void compare(String place, JsonNode expected, JsonNode actual, List<String> differences) {
        if (place.endsWith(".heavy") || place.endsWith(".anomaly.pValue")) {
            return;
        }
        if (place.endsWith(".anomaly.score")) {
            if (Math.abs(actual.asDouble() - expected.asDouble()) > RESCORED * expected.asDouble()) {
                differences.add(place + " is " + actual + ", far from " + expected);
            }
        } else if (expected.isObject()) {
            expected.properties().stream()
                    .filter(field -> !FREE_FIELDS.contains(field.getKey()))
                    .forEach(field -> compare(
                            place + "." + field.getKey(), field.getValue(), actual.path(field.getKey()), differences));
        } else if (expected.isArray() && actual.isArray() && expected.size() == actual.size()) {
            for (int i = 0; i < expected.size(); i++) {
                compare(place + "[" + i + "]", expected.get(i), actual.get(i), differences);
            }
        } else if (!expected.equals(actual) && !isClose(expected, actual)) {
            differences.add(place + " is " + actual + ", not " + expected);
        }
    }

    /** Sums depend on the order of their terms, and logarithms on the processor. */
    private static boolean isClose(JsonNode expected, JsonNode actual) {
        return expected.isFloatingPointNumber()
                && actual.isNumber()
                && Math.abs(expected.asDouble() - actual.asDouble()) <= 1e-6 * Math.abs(expected.asDouble()) + 1e-12;
    }
}
