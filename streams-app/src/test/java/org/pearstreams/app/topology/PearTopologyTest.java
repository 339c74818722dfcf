package org.pearstreams.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.app.Schemas.assertConforms;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.GraphOpener;
import org.pearstreams.app.monitor.Monitors;
import org.pearstreams.app.monitor.RunPool;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.registry.InputDecoding;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.synthetic.Traffic;
import org.pearstreams.engine.internal.GraphEngine;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.run.Worker;
import org.pearstreams.engine.internal.state.Capacity;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.HeapKeyValues;
import org.pearstreams.engine.internal.store.KeyValues;
import org.pearstreams.engine.internal.store.Section;

class PearTopologyTest {
    private static final Instant NOW = Instant.parse("2026-03-02T09:00:00Z");
    private static final int LARGEST_RECORD = 1 << 20;

    @TempDir
    Path state;

    private final Meters meters = new Meters(new SimpleMeterRegistry());
    private TopologyTestDriver driver;
    private TestInputTopic<byte[], byte[]> input;

    @AfterEach
    void close() {
        driver.close();
    }

    @Test
    void theInternalTopicsKeepTheirNames() {
        start(Map.of());
        send("{\"src\":\"ann\",\"dst\":\"bo\"}");

        assertThat(driver.producedTopicNames())
                .containsExactlyInAnyOrder("pear-by-graph-repartition", "pear-graphs-changelog")
                .containsExactlyInAnyOrder(PearTopology.repartitionTopic("pear"), PearTopology.changelogTopic("pear"));
    }

    @Test
    void eventsBecomeWeightedEdgesWithWallClockTimes() {
        start(Map.of());
        send("{\"src\":\"bo\",\"dst\":[\"ann\",\"bo\",7],\"ts\":\"2001-01-01T00:00:00Z\"}");
        send("{\"members\":[\"ann\",\"bo\"],\"count\":2}");
        send("{\"src\":\"ann\",\"dst\":\"bo\",\"graph\":\"calls\"}");
        input.pipeInput(new byte[1], (byte[]) null);
        run();

        List<TestRecord<String, String>> edges = read("pear-weighted-edges");
        assertThat(edges.stream()
                        .collect(Collectors.toMap(
                                TestRecord::key,
                                edge -> json(edge).get("observedWeight").asInt())))
                .isEqualTo(Map.of(
                        "[\"default\",\"ann\",\"bo\"]",
                        3,
                        "[\"default\",\"7\",\"bo\"]",
                        1,
                        "[\"calls\",\"ann\",\"bo\"]",
                        1));
        assertThat(edges).allMatch(edge -> edge.getRecordTime().isAfter(NOW));
        assertThat(read("pear-runs")).extracting(TestRecord::key).containsExactlyInAnyOrder("default", "calls");
        assertThat(read("pear-dead-letters")).isEmpty();
        assertThat(meters.selfLoops.count()).isEqualTo(1);
        assertThat(meters.events.count()).isEqualTo(4);
    }

    @Test
    void aLogsRecordWithNoEventIsCountedAndNoDeadLetter() {
        start(Map.of("pear.input.format", "suricata"));
        send("{\"event_type\":\"stats\"}");
        send("{\"event_type\":\"flow\",\"src_ip\":\"a\",\"dest_ip\":\"b\"}");
        send("{\"event_type\":\"flow\",\"src_ip\":\"a\"}");
        send("{\"src\":\"b\",\"dst\":\"c\"}");
        run();

        assertThat(read("pear-weighted-edges"))
                .extracting(TestRecord::key)
                .containsExactlyInAnyOrder("[\"default\",\"a\",\"b\"]", "[\"default\",\"b\",\"c\"]");
        assertThat(read("pear-dead-letters")).hasSize(1);
        assertThat(meters.skipped.count()).isEqualTo(1);
    }

    @Test
    void fieldsAreFoundWhereTheSettingsSay() {
        start(Map.of(
                "pear.field.src", "/mail/from", "pear.field.dst", "/mail/to", "pear.topic.weighted.edges", "weights"));
        send("{\"mail\":{\"from\":\"ann\",\"to\":\"bo\"}}");
        run();

        assertThat(read("weights")).extracting(TestRecord::key).containsExactly("[\"default\",\"ann\",\"bo\"]");
    }

    @Test
    void aBadRecordBecomesADeadLetterWithItsBytesAndItsPlace() throws IOException {
        start(Map.of());
        send("{\"src\":\"ann\",\"dst\":\"bo\"}");
        input.pipeInput(new TestRecord<>(
                "k".getBytes(UTF_8),
                "{\"src\":\"ann\"}".getBytes(UTF_8),
                new RecordHeaders().add("trace", new byte[] {'7'})));

        TestRecord<String, String> letter = read("pear-dead-letters").get(0);
        assertThat(List.of(letter.key(), letter.value())).containsExactly("k", "{\"src\":\"ann\"}");
        ObjectNode headers = headers(letter);
        assertThat(headers.get("pear.reason").asText()).contains("dst");
        assertThat(headers.get("pear.source.offset").asText()).isEqualTo("1");
        assertThat(headers.remove("trace").asText()).isEqualTo("7");
        assertConforms("dead-letters", List.of(headers));
        assertThat(meters.deadLetters("missing_field").count()).isEqualTo(1);
    }

    @Test
    void aBadRecordTooLargeToSendIsCut() {
        start(Map.of());
        send("x".repeat(LARGEST_RECORD));

        TestRecord<String, String> letter = read("pear-dead-letters").get(0);
        assertThat(letter.value().length()).isBetween(LARGEST_RECORD * 9 / 10, LARGEST_RECORD - 1000);
        assertThat(headers(letter).get("pear.cut").asText()).contains(String.valueOf(LARGEST_RECORD));
    }

    @Test
    void aTimeFarAheadIsADeadLetterAndExpiresNothing() {
        start(Map.of("pear.window", "1d"));
        send("{\"src\":\"ann\",\"dst\":\"bo\",\"ts\":\"2026-02-27T09:00:00Z\"}");
        send("{\"src\":\"ann\",\"dst\":\"cy\",\"ts\":\"2026-02-27T10:00:00Z\"}");
        send("{\"src\":\"ann\",\"dst\":\"dee\",\"ts\":\"2036-03-02T09:00:00Z\"}");
        run();
        assertThat(read("pear-dead-letters"))
                .extracting(letter -> headers(letter).get("pear.code").asText())
                .containsExactly("future_time");
        assertThat(read("pear-weighted-edges")).hasSize(2).allMatch(edge -> edge.value() != null);

        send("{\"src\":\"ann\",\"dst\":\"cy\",\"ts\":\"2026-02-27T11:00:00Z\"}");
        send("{\"src\":\"ann\",\"dst\":\"cy\",\"ts\":\"2026-02-27T12:00:00Z\"}");
        send("{\"src\":\"ann\",\"dst\":\"cy\",\"op\":\"delete\",\"count\":1}");
        send("{\"src\":\"ann\",\"dst\":\"cy\",\"ts\":\"2026-02-28T10:30:00Z\"}");
        run();
        assertThat(read("pear-weighted-edges"))
                .extracting(edge -> edge.value() == null
                        ? 0
                        : json(edge).get("observedWeight").asInt())
                .containsExactly(0, 2);
    }

    @Test
    void everyOutputConformsToItsSchemaAndHasNoFieldBeyondIt() throws IOException {
        start(Map.of());
        Traffic traffic = new Traffic(400, 7, NOW.minus(Duration.ofDays(9)).toEpochMilli());
        List<EdgeEvent> events = new ArrayList<>(traffic.next(20_000));
        Snapshot ordinary = events.stream()
                .collect(SnapshotBuilder::new, (graph, event) -> graph.add(event.src(), event.dst(), 1), (a, b) -> {})
                .build();
        List<EdgeEvent> summed = new ArrayList<>();
        for (int edge = 0; edge < ordinary.edgeCount(); edge++) {
            // Every pair of one class repeats.
            long weight = ordinary.weight(edge) + (ordinary.commonNeighbors(edge) == 2 ? 1 : 0);
            summed.add(insert(
                    ordinary.ends(edge).get(0),
                    ordinary.ends(edge).get(1),
                    traffic.now() - 100_000L * (ordinary.edgeCount() - edge),
                    weight));
        }
        IntStream.range(0, 24).forEach(i -> summed.add(insert("mole", Traffic.name(16 * i), traffic.now(), 8)));
        summed.add(insert("x", "y", traffic.now(), 50_000));
        summed.forEach(event -> input.pipeInput(Json.event(event)));
        run();
        send("{\"src\":\"x\",\"dst\":\"y\",\"op\":\"delete\"}");

        List<ObjectNode> alerts = values("pear-anomaly-scores");
        assertThat(alerts).extracting(alert -> alert.get("kind").asText()).contains("heavy", "node", "class", "burst");
        assertThat(alerts).extracting(alert -> alert.get("status").asText()).contains("open", "cleared");
        assertConforms("anomaly-scores", alerts);
        assertConforms("weighted-edges", values("pear-weighted-edges"));
        assertConforms("incidents", values("pear-incidents"));
        assertConforms("runs", values("pear-runs"));
        assertConforms("edges", List.of(Json.object(Json.event(summed.get(0)))));
    }

    /** Pins the hook by which the engine's changes join the transaction of their events. */
    @Test
    void whatAnEventChangedIsInTheChangelogByItsCommit() {
        start(Map.of());
        send("{\"src\":\"ann\",\"dst\":\"bo\",\"count\":3}");

        KeyValues restored = new HeapKeyValues();
        driver.createOutputTopic(
                        PearTopology.changelogTopic("pear"), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList()
                .forEach(entry -> restored.put(entry.key, entry.value));
        GraphView view = new GraphEngine(
                        new GraphStore(restored, "default"),
                        Config.of(Map.of()),
                        Detectors.ALL,
                        new Capacity(1L << 30),
                        Worker.INLINE,
                        (key, value) -> {},
                        1,
                        0)
                .view();

        assertThat(view.events()).isOne();
        assertThat(view.live().weight(view.live().edge("ann", "bo"))).isEqualTo(3);
        assertThat(GraphStore.ofTask(restored).isEmpty(Section.INPUT)).isFalse();
    }

    private void start(Map<String, String> settings) {
        Config config = Config.of(settings);
        DeadLetterLimits limits = new DeadLetterLimits();
        limits.declare(LARGEST_RECORD, false);
        GraphOpener graphs = new GraphOpener(
                config,
                meters,
                new Monitors(),
                new Capacity(1L << 30),
                new RunPool(lane -> Runnable::run, meters.snapshots),
                1);
        driver = new TopologyTestDriver(
                PearTopology.build(
                        config,
                        new InputDecoding(config),
                        "pear",
                        graphs,
                        meters,
                        limits,
                        partition -> new InputLog.Extent(1, Routed.Reading.UNKNOWN, 0, Long.MAX_VALUE),
                        Duration.ofHours(12)),
                KafkaSettings.streams(config, Map.of(StreamsConfig.STATE_DIR_CONFIG, state.toString())),
                NOW);
        input = driver.createInputTopic(
                "pear-edges", new ByteArraySerializer(), new ByteArraySerializer(), NOW, Duration.ZERO);
    }

    private void send(String json) {
        input.pipeInput(json.getBytes(UTF_8));
    }

    private void run() {
        long before = meters.runs.count();
        driver.advanceWallClockTime(Duration.ofSeconds(30));
        for (int slices = 0; slices < 500 && (slices < 10 || meters.runs.count() == before); slices++) {
            driver.advanceWallClockTime(Duration.ofMillis(50));
        }
    }

    private List<TestRecord<String, String>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer())
                .readRecordsToList();
    }

    private List<ObjectNode> values(String topic) {
        return read(topic).stream()
                .filter(record -> record.value() != null)
                .map(PearTopologyTest::json)
                .toList();
    }

    private static EdgeEvent insert(String src, String dst, long ts, long count) {
        return new EdgeEvent("default", src, dst, ts, count, EdgeEvent.Op.INSERT);
    }

    private static ObjectNode json(TestRecord<String, String> record) {
        return Json.object(record.value().getBytes(UTF_8));
    }

    private static ObjectNode headers(TestRecord<String, String> record) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        record.headers().forEach(header -> json.put(header.key(), new String(header.value(), UTF_8)));
        return json;
    }
}
