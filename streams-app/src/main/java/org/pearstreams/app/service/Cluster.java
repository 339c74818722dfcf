package org.pearstreams.app.service;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka cluster as an administrator sees it: our topics, and failures in plain words. */
public final class Cluster implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Cluster.class);

    private final Config config;
    private final Admin admin;
    private volatile boolean hasAnswered;

    /** No broker answered. That may pass. */
    public static final class Unreachable extends PearException {
        private static final long serialVersionUID = 1;

        Unreachable(Config config, Throwable cause) {
            super(
                    "no Kafka broker answers at " + KafkaSettings.bootstrapServers(config)
                            + ". Check the address and any security settings, or start one with 'pear run' or 'pear broker'",
                    cause);
        }
    }

    public Cluster(Config config) {
        this(config, connect(config));
    }

    Cluster(Config config, Admin admin) {
        this.config = config;
        this.admin = admin;
    }

    /** Turns a client's failure into a message with no secret in it. */
    public static PearException explain(Config config, Throwable failure) {
        return KafkaFailures.explain(config, failure);
    }

    public @Nullable TopicDescription describe(String topic) {
        try {
            return await(admin.describeTopics(List.of(topic)).allTopicNames()).get(topic);
        } catch (PearException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return null;
            }
            throw e instanceof Unreachable || !hasAnswered
                    ? e
                    : new PearException("topic " + topic + " cannot be described. " + e.getMessage(), e);
        }
    }

    /** Creates those that are missing. Where that is forbidden, it names them all. */
    public void create(List<Topic> topics) {
        Map<String, PearException> refused = tryToCreate(topics);
        if (!refused.isEmpty()) {
            throw new PearException("these topics are missing, and could not be created: "
                    + String.join(", ", refused.keySet()) + ". Create them as docs/topics.md says. "
                    + refused.values().iterator().next().getMessage());
        }
    }

    /** Creates those that are missing, and gives each refusal under its topic's name. */
    Map<String, PearException> tryToCreate(List<Topic> topics) {
        List<NewTopic> missing = topics.stream()
                .filter(topic -> describe(topic.nameIn(config)) == null)
                .map(this::plan)
                .toList();
        Map<String, PearException> refused = new TreeMap<>();
        admin.createTopics(missing).values().forEach((name, created) -> {
            try {
                await(created);
            } catch (Unreachable e) {
                throw e;
            } catch (PearException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    refused.put(name, e);
                }
            }
        });
        if (refused.isEmpty()) {
            missing.forEach(this::awaitLeaders);
        }
        return refused;
    }

    /** Before a partition's leader is up, a producer's second batch can overtake its first, which is then refused for ever. */
    private void awaitLeaders(NewTopic topic) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        for (int partition = 0; partition < topic.numPartitions(); partition++) {
            ends.put(new TopicPartition(topic.name(), partition), OffsetSpec.latest());
        }
        try {
            await(admin.listOffsets(ends).all());
        } catch (PearException e) {
            LOG.debug("the leaders of {} did not answer", topic.name(), e);
        }
    }

    /** Refuses another number of graph partitions, under which graphs would part from their state. */
    void checkInternalTopics() {
        String name = PearTopology.changelogTopic(KafkaSettings.applicationId(config));
        TopicDescription changelog = describe(name);
        int wanted = config.get(Settings.GRAPH_PARTITIONS);
        if (changelog == null) {
            checkSegmentSize(new NewTopic(name, Optional.of(wanted), replicas()));
        } else if (changelog.partitions().size() != wanted) {
            throw new PearException("the stored state has " + Settings.GRAPH_PARTITIONS.name() + "="
                    + changelog.partitions().size() + " and cannot change to " + wanted
                    + ". Set it back, or start afresh with 'pear reset' or another application.id");
        }
    }

    /** How long the changelog keeps a tombstone. If it does not say, as the user set it, or a broker's default. */
    Duration tombstoneLife() {
        return Duration.ofMillis(Long.parseLong(setting(
                PearTopology.changelogTopic(KafkaSettings.applicationId(config)),
                TopicConfig.DELETE_RETENTION_MS_CONFIG,
                "" + KafkaSettings.tombstoneLife(config).toMillis())));
    }

    void warnUnlessCompacted() {
        String topic = Topic.WEIGHTED_EDGES.nameIn(config);
        if (!setting(topic, TopicConfig.CLEANUP_POLICY_CONFIG, "compact").equals("compact")) {
            LOG.warn(
                    "{} does not have cleanup.policy=compact, so retention will delete pairs whose weights stay the same",
                    topic);
        }
    }

    Admin admin() {
        return admin;
    }

    /** The answer, or an explained failure whose cause is Kafka's own. */
    <T> T await(KafkaFuture<T> answer) {
        try {
            T value = answer.get();
            hasAnswered = true;
            return value;
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof ApiException
                    && !(cause instanceof TimeoutException || cause instanceof AuthenticationException)) {
                hasAnswered = true;
            }
            PearException failure = explain(config, cause);
            if (failure instanceof Unreachable && !hasAnswered) {
                new Listeners(config).requireMatch();
            }
            throw failure;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private static Admin connect(Config config) {
        Listeners listeners = new Listeners(config);
        // A TLS listener logs each look as a failed handshake, so where we expect one we look only after a failure.
        if (!listeners.expectTls()) {
            listeners.requireMatch();
        }
        try {
            return Admin.create(KafkaSettings.admin(config));
        } catch (KafkaException e) {
            throw explain(config, e);
        }
    }

    private String setting(String topic, String name, String ifUnknown) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            ConfigEntry entry = requireNonNull(
                            await(admin.describeConfigs(List.of(resource)).all())
                                    .get(resource))
                    .get(name);
            return entry == null || entry.value() == null ? ifUnknown : entry.value();
        } catch (PearException e) {
            LOG.debug("{} of {} cannot be read", name, topic, e);
            return ifUnknown;
        }
    }

    /** Under the streams protocol the broker makes the internal topics, and tells no one if it refuses them. */
    private void checkSegmentSize(NewTopic topic) {
        String bytes = KafkaSettings.streams(config, Map.of()).getProperty(KafkaSettings.SEGMENT_BYTES);
        PearException refusal = refusal(topic.configs(Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, bytes)));
        if (refusal != null && refusal(topic.configs(Map.of())) == null) {
            throw new PearException("topic " + topic.name() + " cannot be created. " + refusal.getMessage(), refusal);
        }
    }

    private @Nullable PearException refusal(NewTopic topic) {
        try {
            await(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true))
                    .all());
            return null;
        } catch (Unreachable e) {
            throw e;
        } catch (PearException e) {
            return e;
        }
    }

    private Optional<Short> replicas() {
        return Optional.ofNullable(config.kafka().get(StreamsConfig.REPLICATION_FACTOR_CONFIG))
                .map(text -> (Short)
                        ConfigDef.parseType(StreamsConfig.REPLICATION_FACTOR_CONFIG, text, ConfigDef.Type.SHORT));
    }

    private NewTopic plan(Topic topic) {
        String week = String.valueOf(Duration.ofDays(7).toMillis());
        Map<String, String> settings = switch (topic) {
            case EDGES, DEAD_LETTERS -> Map.of();
            case WEIGHTED_EDGES ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        "compact",
                        TopicConfig.SEGMENT_BYTES_CONFIG,
                        config.kafka().getOrDefault(KafkaSettings.SEGMENT_BYTES, String.valueOf(128 << 20)));
            case ANOMALY_SCORES, INCIDENTS, RUNS ->
                Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, "compact", TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, week);
        };
        return new NewTopic(topic.nameIn(config), Optional.of(config.get(Settings.TOPIC_PARTITIONS)), replicas())
                .configs(settings);
    }
}
