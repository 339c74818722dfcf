package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.function.Executable;
import org.pearstreams.app.broker.Ports;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.service.TopicReader;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.output.Json;

/** One application on a broker, with an id and topics of its own. It remembers what was sent, for the audit. */
final class Application implements AutoCloseable {
    private static final int BATCH = 24;
    private static final AtomicInteger COUNT = new AtomicInteger();

    private final Sandbox sandbox;
    private final String id = "it" + COUNT.incrementAndGet();
    private final Map<String, String> settings = new LinkedHashMap<>();
    private final List<EdgeEvent> sent = new ArrayList<>();
    private final List<PearProcess> instances = new ArrayList<>();
    private KafkaProducer<byte[], byte[]> producer;
    private Admin admin;

    Application(Sandbox sandbox, String broker) {
        this.sandbox = sandbox;
        sandbox.keep(this);
        set("bootstrap.servers", broker).set("application.id", id).set("pear.run.interval", "500ms");
        set("pear.graph.partitions", "1");
        prefixTopics("");
    }

    /** Puts this before the name of each topic. */
    Application prefixTopics(String prefix) {
        for (Topic topic : Topic.values()) {
            set("pear.topic." + topic.label().replace('-', '.'), prefix + id + "-" + topic.label());
        }
        return this;
    }

    String setting(String name) {
        return settings.get(name);
    }

    /** A setting for the processes and the clients that start from now on. */
    Application set(String name, String value) {
        settings.put(name, value);
        return this;
    }

    Application unset(String name) {
        settings.remove(name);
        return this;
    }

    String id() {
        return id;
    }

    String name(Topic topic) {
        return topic.nameIn(config());
    }

    /** Starts {@code pear run} on a free HTTP port, with a data directory of this name, and does not wait. */
    PearProcess run(String dataDirectory, String... more) {
        List<String> arguments =
                new ArrayList<>(List.of("run", "--data-dir", dataDirectory, "--http-port", "" + Ports.free()));
        arguments.addAll(List.of(more));
        PearProcess instance = pear(arguments.toArray(String[]::new));
        instances.add(instance);
        return instance;
    }

    /** Starts a command with this application's settings, over which its own {@code --set} wins. */
    PearProcess pear(String... commandAndMore) {
        return sandbox.pear(arguments(commandAndMore));
    }

    /** As {@link #pear}, with more flags at the end, but inside this JVM, whose brokers must stay quiet. */
    Call call(List<String> flags, String... commandAndMore) {
        List<String> arguments = arguments(commandAndMore);
        arguments.addAll(flags);
        arguments.addAll(List.of("--set", "pear.log.kafka=off"));
        return Call.of(arguments);
    }

    List<String> arguments(String... commandAndMore) {
        List<String> arguments = new ArrayList<>(List.of(commandAndMore));
        settings.forEach((name, value) -> arguments.addAll(1, List.of("--set", name + "=" + value)));
        return arguments;
    }

    /** Sends events keyed by graph, and waits until the broker has them. */
    void send(List<EdgeEvent> events) {
        send(events, event -> event.graph());
    }

    void send(List<EdgeEvent> events, Function<EdgeEvent, String> key) {
        String topic = name(Topic.EDGES);
        sendRecords(events.stream()
                .map(event -> new ProducerRecord<>(topic, key.apply(event).getBytes(UTF_8), Json.event(event)))
                .toList());
        expect(events);
    }

    /** Keeps events coming before, during and after a fault. */
    void whileSending(Traffic traffic, Executable fault) throws Exception {
        send(traffic.next(BATCH));
        ScheduledExecutorService sender = Executors.newSingleThreadScheduledExecutor();
        Future<?> sending =
                sender.scheduleWithFixedDelay(() -> send(traffic.next(BATCH)), 0, 20, TimeUnit.MILLISECONDS);
        sandbox.keep(sender::shutdownNow);
        assertDoesNotThrow(fault);
        if (!sending.cancel(false)) {
            sending.get();
        }
        sender.submit(() -> send(traffic.next(BATCH))).get();
    }

    /** Sends records that the audit does not count. */
    void sendRecords(List<ProducerRecord<byte[], byte[]>> records) {
        if (producer == null) {
            try (Cluster cluster = new Cluster(config())) {
                cluster.create(List.of(Topic.EDGES));
            }
            producer = KafkaSettings.producer(config().withKafka("max.request.size", "" + (4 << 20))
                    .withKafka("compression.type", "none")
                    // On a topic that was just made, a later batch can overtake the first, which is then refused for
                    // ever.
                    .withKafka("max.in.flight.requests.per.connection", "1"));
        }
        for (Future<?> answer : records.stream().map(producer::send).toList()) {
            assertThat(answer).succeedsWithin(Patience.LIMIT);
        }
    }

    /** Makes the audit count events that were sent some other way. */
    void expect(List<EdgeEvent> events) {
        sent.addAll(events);
    }

    /** Makes the audit forget every event so far. */
    void expectNothing() {
        sent.clear();
    }

    /** Waits until each graph's last run has seen all its events, then holds the topics to {@code pear assign}. */
    Audit audit(String... assignOptions) {
        Audit audit = new Audit(this, sandbox.path("audit.jsonl"), sent);
        audit.awaitRuns();
        audit.checkWeights(assignOptions);
        return audit;
    }

    /** Whether every instance that {@link #run} started has ended. */
    boolean hasEnded() {
        return !instances.isEmpty() && instances.stream().noneMatch(PearProcess::isAlive);
    }

    /** Every committed record of a topic. */
    List<ConsumerRecord<byte[], byte[]>> records(Topic topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        Config config = config().withKafka("fetch.max.wait.ms", "20");
        try (Cluster cluster = new Cluster(config);
                TopicReader reader = new TopicReader(config, cluster, topic)) {
            reader.readToEnd(records::add);
        }
        return records;
    }

    /** What compaction would leave of a topic. */
    Map<String, JsonNode> latest(Topic topic) {
        Map<String, JsonNode> latest = new TreeMap<>();
        records(topic)
                .forEach(record -> latest.compute(
                        new String(record.key(), UTF_8),
                        (key, old) -> record.value() == null ? null : Json.object(record.value())));
        return latest;
    }

    Admin admin() {
        if (admin == null) {
            admin = Admin.create(KafkaSettings.admin(config()));
        }
        return admin;
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }

    private Config config() {
        String patience = String.valueOf(Patience.LIMIT.toMillis());
        return Config.of(settings)
                .withKafka("default.api.timeout.ms", patience)
                .withKafka("delivery.timeout.ms", patience)
                .withKafka("max.block.ms", patience);
    }
}
