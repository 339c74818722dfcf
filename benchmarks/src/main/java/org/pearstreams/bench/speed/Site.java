package org.pearstreams.bench.speed;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.broker.Ports;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.EventSender;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.service.TopicReader;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.output.Json;

/** A fresh broker in its own process, for the service or for the peer. */
final class Site implements AutoCloseable {
    /** Transaction markers, which a committed offset may stay behind. */
    private static final int MARKERS = 2;

    final Config config;
    final int httpPort = Ports.free();
    final int secondPort = Ports.free();

    private final Path folder;
    private final Child broker;
    private final Admin admin;
    private final HttpClient http = HttpClient.newHttpClient();

    Site(Path scratch) throws IOException {
        folder = Files.createTempDirectory(scratch, "site");
        int port = Ports.free();
        broker = Child.pear(
                folder.resolve("broker.log"), "1g", "broker", "--data-dir", folder.resolve("broker"), "--port", port);
        broker.awaitReady();
        config = Config.of(Map.of(KafkaSettings.BOOTSTRAP_SERVERS, EmbeddedBroker.HOST + ":" + port));
        admin = Admin.create(KafkaSettings.admin(config));
        try (Cluster cluster = new Cluster(config)) {
            cluster.create(List.of(Topic.values()));
        }
    }

    Child service(String heap, String... settings) throws IOException {
        return service(Child.root(), heap, settings);
    }

    /** That of a checkout. */
    Child service(Path root, String heap, String... settings) throws IOException {
        return launch(root, serviceFolder(), httpPort, heap, settings);
    }

    Child secondService(String heap, String... settings) throws IOException {
        return launch(Child.root(), folder.resolve("second"), secondPort, heap, settings);
    }

    private Child launch(Path root, Path data, int port, String heap, String... settings) throws IOException {
        List<Object> arguments = new ArrayList<>(
                List.of("run", "-b", KafkaSettings.bootstrapServers(config), "--data-dir", data, "--http-port", port));
        Arrays.stream(settings).forEach(setting -> arguments.addAll(List.of("--set", setting)));
        return Child.pearOf(root, Path.of(data + ".log"), heap, arguments.toArray());
    }

    Child peer(String heap) throws IOException {
        return Child.java(
                folder.resolve("peer.log"),
                heap,
                CountingApp.class,
                KafkaSettings.bootstrapServers(config),
                folder.resolve("peer"));
    }

    Path serviceFolder() {
        return folder.resolve("service");
    }

    /** Sends the events, and returns their number. */
    long send(Consumer<Consumer<EdgeEvent>> source) {
        try (EventSender sender = new EventSender(config)) {
            source.accept(sender::send);
            return sender.flush();
        }
    }

    /** How many input records the app has committed. */
    long inputCommitted() {
        OffsetAndMetadata offset = committed().get(new TopicPartition(Topic.EDGES.nameIn(config), 0));
        return offset == null ? 0 : offset.offset();
    }

    /** Whether the app has committed this much input, and all that came of it after the repartition. */
    boolean hasProcessed(long records) {
        if (inputCommitted() < records) {
            return false;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = committed();
        Map<TopicPartition, OffsetSpec> latest = IntStream.range(0, config.get(Settings.GRAPH_PARTITIONS))
                .boxed()
                .collect(Collectors.toMap(
                        partition -> new TopicPartition(PearTopology.repartitionTopic("pear"), partition),
                        partition -> OffsetSpec.latest()));
        return admin.listOffsets(latest).all().toCompletionStage().toCompletableFuture().join().entrySet().stream()
                .allMatch(end -> end.getValue().offset()
                                - committed
                                        .getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                        .offset()
                        <= MARKERS);
    }

    /** Waits for the record of a run that has seen this many events. */
    ObjectNode awaitRun(Child app, long events) {
        List<ObjectNode> found = new ArrayList<>();
        follow(
                Topic.RUNS,
                reader -> app.await("a run", () -> {
                    reader.poll().forEach(record -> found.add(Json.object(record.value())));
                    found.removeIf(run -> run.get("events").asLong() < events);
                    return !found.isEmpty();
                }));
        return found.get(0);
    }

    void follow(Topic topic, Consumer<TopicReader> action) {
        try (Cluster cluster = new Cluster(config);
                TopicReader reader = new TopicReader(config, cluster, topic)) {
            action.accept(reader);
        }
    }

    /** What the instance on this port says of a graph, or null while it cannot. */
    @Nullable
    ObjectNode status(int port, String graph) {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/graphs/" + graph))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                .handle((reply, failure) ->
                        failure == null && reply.statusCode() == 200 ? Json.object(reply.body()) : null)
                .join();
    }

    /** Waits until the instance on this port answers for a graph with so many events, and returns the seconds since then. */
    double awaitGraph(Child app, int port, String graph, long events, long start) {
        app.await("graph " + graph, () -> {
            ObjectNode status = status(port, graph);
            return status != null && status.get("events").asLong() >= events;
        });
        return Report.since(start);
    }

    double metric(String name) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + httpPort + "/metrics"))
                .build();
        return http.send(request, HttpResponse.BodyHandlers.ofLines())
                .body()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findAny()
                .orElseThrow();
    }

    /** Megabytes in the broker's topics whose names start so. */
    double topicMegabytes(String prefix) {
        return Arrays.stream(requireNonNull(
                        folder.resolve("broker/broker").toFile().listFiles((parent, name) -> name.startsWith(prefix))))
                .flatMap(topic ->
                        Arrays.stream(requireNonNull(topic.listFiles((parent, name) -> name.endsWith(".log")))))
                .mapToDouble(Site::megabytes)
                .sum();
    }

    static double megabytes(File file) {
        File[] inside = file.listFiles();
        return inside == null
                ? file.length() / 1e6
                : Arrays.stream(inside).mapToDouble(Site::megabytes).sum();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
        broker.close();
    }

    private Map<TopicPartition, OffsetAndMetadata> committed() {
        return admin.listConsumerGroupOffsets("pear")
                .partitionsToOffsetAndMetadata()
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }
}
