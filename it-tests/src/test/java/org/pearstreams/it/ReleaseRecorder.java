package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Onlooker.encode;
import static org.pearstreams.it.Onlooker.pear;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.synthetic.Traffic;

/** Writes the fixtures of a release with the packaged jar. It runs only when named; CONTRIBUTING.md says how. */
class ReleaseRecorder {
    private static final List<String> KINDS = List.of("heavy", "node", "class", "burst");

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final Map<String, String> settings = new TreeMap<>(ReleaseScript.SETTINGS);
    private final Application application = new Application(sandbox, Brokers.any());
    private Onlooker onlooker;
    private long events;

    @Test
    void record() throws Exception {
        String version = sandbox.pear("--version").succeeds().output().strip().replace("pear ", "");
        Path folder = Recording.RELEASES.resolve(version);
        assertThat(folder).as("a release's fixtures are never written again").doesNotExist();
        Recording recording = recordService("release-" + version);
        Iterable<String> surface = Surface.of(sandbox);
        recording.write(Files.createDirectories(folder));
        Files.write(folder.resolve(Surface.FILE), surface);
        recordModel(folder);
    }

    private Recording recordService(String id) throws Exception {
        settings.putAll(Map.of("application.id", id, "pear.limit.graphs", "3"));
        for (Topic topic : Topic.values()) {
            settings.put("pear.topic." + topic.label().replace('-', '.'), id + "-" + topic.label());
        }
        settings.forEach(application::set);
        application.set("repartition.purge.interval.ms", "3600000");
        Surface.limitDeadLetters(application);

        ReleaseScript script = new ReleaseScript();
        onlooker = new Onlooker(application, application.run("data"));
        play(script.history());
        play(script.incidents(1).and(script.faults()).and(script.oneGraphTooMany()));
        play(script.undo(1));
        play(script.incidents(2));
        assertThat(onlooker.service().stop()).isZero();
        List<String> states = application.latest(Topic.ANOMALY_SCORES).values().stream()
                .map(alert ->
                        alert.get("kind").asText() + " " + alert.get("status").asText())
                .toList();
        KINDS.forEach(kind -> assertThat(states).contains(kind + " open", kind + " cleared"));

        List<Recording.Log> topics = new ArrayList<>(List.of(log(id + "-graphs-changelog")));
        for (Topic topic : List.of(Topic.WEIGHTED_EDGES, Topic.ANOMALY_SCORES, Topic.RUNS, Topic.DEAD_LETTERS)) {
            topics.add(log(application.name(topic)));
        }
        int weights = application.records(Topic.WEIGHTED_EDGES).size();
        int alerts = application.records(Topic.ANOMALY_SCORES).size();
        Recording.Log routedBefore = log(id + "-by-graph-repartition");

        onlooker = new Onlooker(application, application.run("data"));
        play(script.inFlight());
        topics.add(allRead(log(application.name(Topic.EDGES))));
        topics.add(unreadSince(routedBefore));
        Recording.Outcome resumed = onlooker.outcome(events, paths(), weights, alerts);
        ReleaseScript.Step later = script.later();
        play(later);
        return new Recording(settings, topics, resumed, later, onlooker.outcome(events, paths(), weights, alerts));
    }

    private void recordModel(Path folder) throws IOException {
        Path learnt =
                Files.writeString(sandbox.path("learnt.jsonl"), Audit.jsonLines(new Traffic(80, 2, 0).next(4000)));
        Path other = Files.writeString(sandbox.path("other.jsonl"), Audit.jsonLines(new Traffic(48, 3, 0).next(1500)));
        String model = folder.resolve("fitted.model").toString();
        pear(List.of("assign", learnt.toString(), "--save-model", model));
        Files.writeString(folder.resolve("fitted.csv"), pear(List.of("assign", other.toString(), "--model", model)));
    }

    private void play(ReleaseScript.Step step) {
        Onlooker.send(application, step);
        events += step.events();
        onlooker.awaitRest(events);
    }

    /** Every graph, alert and pair, and the live score of each pair that has an alert. */
    private List<String> paths() throws IOException, InterruptedException {
        List<String> paths = new ArrayList<>(List.of("/api/graphs"));
        for (JsonNode graph : onlooker.get("/api/graphs").get("graphs")) {
            paths.add(path(graph, "/run"));
            KINDS.forEach(kind -> paths.add(path(graph, "/alerts?limit=1000&kind=" + kind)));
            for (JsonNode alert :
                    onlooker.get(path(graph, "/alerts?kind=heavy")).get("alerts")) {
                paths.add(path(alert, "/pair?src=" + encode(alert.get("src").asText()) + "&dst=")
                        + encode(alert.get("dst").asText()));
            }
        }
        application.latest(Topic.WEIGHTED_EDGES).values().stream()
                .map(pair -> path(
                        pair,
                        "/neighbors?limit=1000&node=" + encode(pair.get("src").asText())))
                .distinct()
                .forEach(paths::add);
        return paths;
    }

    private static String path(JsonNode ofGraph, String rest) {
        return "/api/graphs/" + encode(ofGraph.get("graph").asText()) + rest;
    }

    private static Recording.Log allRead(Recording.Log log) {
        return new Recording.Log(
                log.name(), 1, log.config(), List.of((long) log.records().size()), log.records());
    }

    private Recording.Log unreadSince(Recording.Log before) throws Exception {
        List<Recording.Entry> records = new ArrayList<>(log(before.name()).records());
        before.records().forEach(records::remove);
        List<Long> start =
                IntStream.range(0, before.partitions()).mapToObj(unused -> 0L).toList();
        return new Recording.Log(before.name(), before.partitions(), before.config(), start, records);
    }

    private Recording.Log log(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        Map<String, String> config =
                application.admin().describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                        .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                        .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
        Map<String, Object> client = Map.of("bootstrap.servers", Brokers.any(), "isolation.level", "read_committed");
        try (var consumer = new KafkaConsumer<>(client, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(each -> new TopicPartition(topic, each.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<Recording.Entry> records = new ArrayList<>();
            while (partitions.stream().anyMatch(each -> consumer.position(each) < ends.get(each))) {
                consumer.poll(Duration.ofMillis(100)).forEach(record -> records.add(Recording.Entry.of(record)));
            }
            return new Recording.Log(topic, partitions.size(), config, List.of(), records);
        }
    }
}
