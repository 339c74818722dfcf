package org.pearstreams.app.service;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.WeakHashMap;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.DefaultProductionExceptionHandler;
import org.apache.kafka.streams.errors.ErrorHandlerContext;
import org.apache.kafka.streams.errors.ProductionExceptionHandler;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the {@link DeadLetterLimits} true, by reading the topic's settings and by learning from each refusal. A refused
 * letter costs its transaction and its thread, but the thread that takes over sends one that fits.
 */
public final class DeadLetterWatch {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterWatch.class);
    private static final String KEY = "pear.dead.letter.watch";

    /** Kafka Streams creates it, and gives it the settings. */
    public static final class Handler implements ProductionExceptionHandler {
        private final ProductionExceptionHandler usual = new DefaultProductionExceptionHandler();
        private @Nullable DeadLetterWatch watch;

        @Override
        public void configure(Map<String, ?> settings) {
            usual.configure(settings);
            watch = (DeadLetterWatch) settings.get(KEY);
        }

        @Override
        public Response handleError(
                ErrorHandlerContext context, ProducerRecord<byte[], byte[]> record, Exception error) {
            requireNonNull(watch).learn(record, error);
            return usual.handleError(context, record, error);
        }
    }

    private final DeadLetterLimits limits;
    private final String letters;
    private final String repartition;
    private final int requestBytes;
    private boolean mayRead = true;

    /** By identity, and only for as long as a dying thread holds them. */
    private final Set<Throwable> learned = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** @param requestBytes the most that the producer sends */
    DeadLetterWatch(DeadLetterLimits limits, Config config, int requestBytes) {
        this.limits = limits;
        this.requestBytes = requestBytes;
        limits.declare(Math.min(requestBytes, limits.mostBytes()), false);
        this.letters = Topic.DEAD_LETTERS.nameIn(config);
        this.repartition = PearTopology.repartitionTopic(KafkaSettings.applicationId(config));
    }

    void addTo(Properties streams) {
        streams.put(KEY, this);
        streams.putIfAbsent(StreamsConfig.PRODUCTION_EXCEPTION_HANDLER_CLASS_CONFIG, Handler.class);
    }

    /** Call it regularly, from one thread. */
    void check(Cluster cluster) {
        if (!mayRead) {
            return;
        }
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, letters);
        try {
            var settings = cluster.await(requireNonNull(
                    cluster.admin().describeConfigs(List.of(topic)).values().get(topic)));
            ConfigEntry bytes = settings.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            ConfigEntry policy = settings.get(TopicConfig.CLEANUP_POLICY_CONFIG);
            limits.declare(
                    bytes == null || bytes.value() == null
                            ? requestBytes
                            : Math.min(requestBytes, Integer.parseInt(bytes.value())),
                    policy != null && String.valueOf(policy.value()).contains(TopicConfig.CLEANUP_POLICY_COMPACT));
        } catch (PearException e) {
            LOG.debug("the settings of {} cannot be read", letters, e);
            mayRead = !(e.getCause() instanceof AuthorizationException);
        }
    }

    /** Whether this is a refusal that has been learned from. */
    boolean hasLearnedFrom(Throwable cause) {
        return learned.contains(cause);
    }

    private void learn(@Nullable ProducerRecord<byte[], byte[]> record, Exception error) {
        if (record == null || record.value() == null) {
            return;
        }
        boolean isLetter = record.topic().equals(letters);
        if (!isLetter && !(record.topic().equals(repartition) && Routed.Letter.isOne(record.value()))) {
            return;
        }
        if (error instanceof RecordTooLargeException || error instanceof RecordBatchTooLargeException) {
            limits.tooLarge(DeadLetter.size(record.key(), record.value(), record.headers()));
        } else if (isLetter && error instanceof InvalidRecordException) {
            limits.invalid(record.key() != null);
        } else if (isLetter && isBatchMate(error)) {
            limits.invalid(false);
        } else {
            return;
        }
        learned.add(error);
    }

    /** The producer fails the other records of an invalid one's batch with a plain exception. */
    private static boolean isBatchMate(Exception error) {
        return error.getClass() == KafkaException.class
                && String.valueOf(error.getMessage()).contains("invalid record");
    }
}
