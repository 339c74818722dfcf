package org.pearstreams.app.service;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.stores.BoundedRocksDb;
import org.pearstreams.core.PearException;
import org.slf4j.LoggerFactory;

/** Settings for Kafka's clients: our defaults, with the user's over them. A default gives way where it would clash. */
public final class KafkaSettings {
    public static final String BOOTSTRAP_SERVERS = CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG;

    /** Sizes the segments of each topic for which we would choose a size. */
    static final String SEGMENT_BYTES = StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG);

    private static final long ADMIN_MILLIS = 10_000;
    private static final long SESSION_MILLIS = 20_000;
    private static final long BATCH_BYTES = 1 << 18;
    /** It outlasts a full collection of a large heap. */
    private static final long TRANSACTION_MILLIS = 45_000;

    /** The most that a broker allows a transaction by default. */
    private static final long LONGEST_TRANSACTION_MILLIS = 900_000;

    private KafkaSettings() {}

    public static String applicationId(Config config) {
        return config.applicationId();
    }

    /** The broker that the user named, or else the embedded one's address. */
    public static String bootstrapServers(Config config) {
        return config.kafka()
                .getOrDefault(BOOTSTRAP_SERVERS, EmbeddedBroker.HOST + ":" + config.get(Settings.BROKER_PORT));
    }

    public static boolean namesBroker(Config config) {
        return config.kafka().containsKey(BOOTSTRAP_SERVERS);
    }

    /** For Kafka Streams; {@code own} is what belongs to this one instance, such as its state directory. */
    public static Properties streams(Config config, Map<String, String> own) {
        Map<String, String> defaults = new HashMap<>(own);
        defaults.put(BOOTSTRAP_SERVERS, bootstrapServers(config));
        defaults.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId(config));
        defaults.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class.getName());
        // Only closed segments are compacted, and a restore reads all that is not.
        defaults.put(SEGMENT_BYTES, String.valueOf(64 << 20));
        // This is for a backlog and for a run's results. Fresh input asks for earlier commits.
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, "1000");
        // An idle thread looks this often for a commit or a slice that is due.
        defaults.put(StreamsConfig.POLL_MS_CONFIG, "25");
        // The local store then holds only what was committed, and is of use after a crash.
        defaults.put("enable.transactional.statestores", "true");
        Map<String, String> consumer = new HashMap<>(Map.of("max.poll.records", "5000"));
        // Under the streams protocol the broker sets the session timeout, and a client may not.
        if (!usesStreamsProtocol(config)) {
            consumer.put(
                    "session.timeout.ms",
                    sessionMillis(config, StreamsConfig.MAIN_CONSUMER_PREFIX, StreamsConfig.CONSUMER_PREFIX));
        }
        // A transaction stays open from one commit to the next.
        long commit = number(config, StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 0);
        Map<String, String> producer = producerDefaults(config);
        // No one can read a record before its commit, which sends it at once. Till then, fewer requests are cheaper.
        producer.put("linger.ms", "100");
        producer.put(
                "transaction.timeout.ms",
                "" + Math.min(LONGEST_TRANSACTION_MILLIS, Math.max(TRANSACTION_MILLIS, 2 * commit)));
        addUnlessSet(defaults, StreamsConfig.CONSUMER_PREFIX, consumer, config);
        // A restore has one fetch under way at a time, and spends most of its time waiting for it.
        Map.of("max.partition.fetch.bytes", "" + (4 << 20), "receive.buffer.bytes", "-1")
                .forEach((name, value) -> defaults.put(
                        StreamsConfig.restoreConsumerPrefix(name),
                        first(config, name, StreamsConfig.CONSUMER_PREFIX).orElse(value)));
        addUnlessSet(defaults, StreamsConfig.PRODUCER_PREFIX, producer, config);

        Properties settings = new Properties();
        settings.putAll(defaults);
        settings.putAll(config.kafka());
        if (settings.remove(StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG) != null) {
            LoggerFactory.getLogger(KafkaSettings.class)
                    .warn(
                            "processing.exception.handler is ignored, as going on after a failure would lose a batch of events");
        }
        if (!StreamsConfig.EXACTLY_ONCE_V2.equals(settings.getProperty(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))) {
            throw new PearException(
                    "processing.guarantee must stay exactly_once_v2, or a crash would count events twice");
        }
        return settings;
    }

    public static Map<String, Object> admin(Config config) {
        // A call must be allowed at least as long as one request.
        String prefix = StreamsConfig.ADMIN_CLIENT_PREFIX;
        long call = Math.max(ADMIN_MILLIS, number(config, "request.timeout.ms", 0, prefix));
        long request = Math.min(ADMIN_MILLIS, number(config, "default.api.timeout.ms", ADMIN_MILLIS, prefix));
        return client(config, prefix, Map.of("default.api.timeout.ms", "" + call, "request.timeout.ms", "" + request));
    }

    public static KafkaProducer<byte[], byte[]> producer(Config config) {
        Map<String, Object> settings = client(config, StreamsConfig.PRODUCER_PREFIX, producerDefaults(config));
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** A consumer outside any group, which sees committed records only. */
    public static KafkaConsumer<byte[], byte[]> consumer(Config config) {
        Map<String, Object> settings = reader(config, Map.of("max.poll.records", "5000"));
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * A notifier's consumer. It is a static member, so that a restart after a crash sends again at once.
     *
     * @param instance its name, unless the user has given this instance one
     */
    public static KafkaConsumer<byte[], byte[]> member(Config config, String group, String instance) {
        Map<String, Object> settings =
                reader(config, Map.of("session.timeout.ms", sessionMillis(config, StreamsConfig.CONSUMER_PREFIX)));
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        settings.put(
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                ofMainConsumer(config, ConsumerConfig.GROUP_INSTANCE_ID_CONFIG).orElse(instance));
        // A notifier starts afresh at each rebalance, so each must take all its partitions away.
        settings.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, RangeAssignor.class.getName());
        // It waits for its receiver between two polls.
        settings.remove(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG);
        // In a topic that was made again, its place means nothing, and it must hear of that.
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    static Duration tombstoneLife(Config config) {
        return Duration.ofMillis(number(
                config,
                StreamsConfig.topicPrefix(TopicConfig.DELETE_RETENTION_MS_CONFIG),
                Duration.ofDays(1).toMillis()));
    }

    static boolean startsAtTheEnd(Config config) {
        return ofMainConsumer(config, ConsumerConfig.AUTO_OFFSET_RESET_CONFIG)
                .filter("latest"::equalsIgnoreCase)
                .isPresent();
    }

    static boolean usesStreamsProtocol(Config config) {
        return config.kafka()
                .getOrDefault(StreamsConfig.GROUP_PROTOCOL_CONFIG, "")
                .strip()
                .equalsIgnoreCase("streams");
    }

    private static Optional<String> ofMainConsumer(Config config, String name) {
        return first(config, name, StreamsConfig.MAIN_CONSUMER_PREFIX, StreamsConfig.CONSUMER_PREFIX);
    }

    /** The user's value, under the first of these prefixes that has it or else under none. */
    private static Optional<String> first(Config config, String name, String... prefixes) {
        return Stream.concat(Stream.of(prefixes), Stream.of(""))
                .map(prefix -> config.kafka().get(prefix + name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static String sessionMillis(Config config, String... prefixes) {
        long heartbeat = number(config, "heartbeat.interval.ms", 0, prefixes);
        return "" + (heartbeat < SESSION_MILLIS ? SESSION_MILLIS : 3 * heartbeat);
    }

    private static Map<String, Object> reader(Config config, Map<String, String> defaults) {
        Map<String, Object> settings = client(config, StreamsConfig.CONSUMER_PREFIX, defaults);
        settings.keySet().removeIf(name -> name.startsWith("group."));
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
        return settings;
    }

    private static Map<String, String> producerDefaults(Config config) {
        long batch = BATCH_BYTES;
        for (String limit : List.of("buffer.memory", "max.request.size", SEGMENT_BYTES)) {
            batch = Math.min(batch, number(config, limit, BATCH_BYTES, StreamsConfig.PRODUCER_PREFIX));
        }
        return new HashMap<>(Map.of("batch.size", "" + batch, "linger.ms", "5", "compression.type", "lz4"));
    }

    private static long number(Config config, String name, long ifUnset, String... prefixes) {
        return first(config, name, prefixes)
                // The client that owns the setting refuses any other text, and names it.
                .filter(text -> text.strip().matches("[0-9]{1,18}"))
                .map(text -> Long.parseLong(text.strip()))
                .orElse(ifUnset);
    }

    /** A default with a prefix would win over the user's own setting without one. */
    private static void addUnlessSet(
            Map<String, String> defaults, String prefix, Map<String, String> ours, Config config) {
        ours.forEach((name, value) -> defaults.put(prefix + name, config.kafka().getOrDefault(name, value)));
    }

    private static Map<String, Object> client(Config config, String prefix, Map<String, String> defaults) {
        Map<String, Object> settings = new HashMap<>(defaults);
        settings.putAll(config.kafka());
        settings.put(BOOTSTRAP_SERVERS, bootstrapServers(config));
        config.kafka().forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                settings.put(name.substring(prefix.length()), value);
            }
        });
        return settings;
    }
}
