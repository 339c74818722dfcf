package org.pearstreams.app.topology;

import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.GraphOpener;
import org.pearstreams.app.monitor.GraphTask;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.registry.InputDecoding;
import org.pearstreams.app.stores.TaskStore;
import org.pearstreams.engine.internal.store.Packer;

/**
 * The whole data flow. The names in it are part of the internal topics' names, so they may never change.
 *
 * <pre>
 * edges -&gt; intake -&gt; repartition by graph -&gt; graphs -&gt; weighted edges, anomaly scores, runs, dead letters
 *                              '--- wake-up, and operators' actions
 * </pre>
 */
public final class PearTopology {
    private static final String BY_GRAPH = "by-graph";

    private PearTopology() {}

    public static Topology build(
            Config config,
            InputDecoding decoding,
            String applicationId,
            GraphOpener graphs,
            Meters meters,
            DeadLetterLimits letters,
            InputLog input,
            Duration copyTrusted) {
        TaskKeys tasks = new TaskKeys(config.get(Settings.GRAPH_PARTITIONS));
        AtomicInteger busyTasks = new AtomicInteger();
        boolean isPaced = !config.kafka().containsKey(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG);
        Function<ProcessingContext, CommitPace> pace = context -> new CommitPace(context, isPaced);
        StreamsBuilder builder = new StreamsBuilder().addStateStore(TaskStore.builder(copyTrusted));
        KStream<byte[], Object> results = builder.stream(Topic.EDGES.nameIn(config), input())
                .process(() -> new IntakeProcessor(decoding, meters, letters, input, tasks, pace), Named.as("intake"))
                .repartition(Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withName(BY_GRAPH)
                        .withNumberOfPartitions(tasks.size()))
                .process(
                        () -> new GraphProcessor(
                                (store, out) -> new GraphTask(store, graphs, meters, letters, out),
                                tasks,
                                busyTasks,
                                pace),
                        Named.as("monitor"),
                        TaskStore.NAME);
        publish(results, config, repartitionTopic(applicationId));
        return builder.build();
    }

    public static String repartitionTopic(String applicationId) {
        return applicationId + "-" + BY_GRAPH + "-repartition";
    }

    public static String changelogTopic(String applicationId) {
        return applicationId + "-" + TaskStore.NAME + "-changelog";
    }

    /** Streams would fail on a record with no timestamp, or drop it silently. A reset to the end would lose input. */
    private static Consumed<byte[], byte[]> input() {
        return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor((record, partitionTime) ->
                        record.timestamp() < 0 ? System.currentTimeMillis() : record.timestamp())
                .withOffsetResetPolicy(AutoOffsetReset.earliest())
                .withName("edges");
    }

    /** An {@link Output} goes to its topic, and a {@link Routed} record back to the repartition topic. */
    private static void publish(KStream<byte[], Object> records, Config config, String repartition) {
        Map<Topic, String> names = new EnumMap<>(Topic.class);
        Arrays.stream(Topic.values()).forEach(topic -> names.put(topic, topic.nameIn(config)));
        Serde<Object> values = Serdes.serdeFrom(
                (topic, value) ->
                        value instanceof Output output ? output.value() : ((Routed) value).toBytes(new Packer()),
                (topic, bytes) -> {
                    throw new IllegalStateException("outputs are never read back");
                });
        records.to(
                (key, value, context) -> value instanceof Output output ? names.get(output.topic()) : repartition,
                Produced.with(Serdes.ByteArray(), values));
    }
}
