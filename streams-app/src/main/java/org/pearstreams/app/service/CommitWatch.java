package org.pearstreams.app.service;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.metrics.BatchSizes;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.Durations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sees from the broker's side whether this instance commits. Streams' own state still reads RUNNING while every
 * transaction is fenced.
 */
final class CommitWatch implements StateRestoreListener {
    private static final Logger LOG = LoggerFactory.getLogger(CommitWatch.class);
    private static final Duration PEEK = Duration.ofSeconds(2);
    private static final long NEVER = Long.MAX_VALUE;

    /** A partition at one committed offset: up to where it holds no record, and since when one waits. */
    private record Mark(long committed, long emptyTo, long waitingSince) {}

    private final Config config;
    private final Cluster cluster;
    private final Counter restored;
    private final BatchSizes batchSizes;
    private final Predicate<TopicPartition> isHeld;
    private final Map<TopicPartition, Mark> marks = new HashMap<>();
    private Set<TopicPartition> owned = Set.of();
    private volatile long restoredAt;
    private volatile double lag = Double.NaN;
    private volatile boolean reachable = true;
    private volatile @Nullable String stall;

    /** @param isHeld whether a partition waits for the schema registry, which a restart would not mend */
    CommitWatch(Config config, Cluster cluster, Meters meters, Predicate<TopicPartition> isHeld) {
        this.isHeld = isHeld;
        this.config = config;
        this.cluster = cluster;
        restored = meters.restoredRecords;
        batchSizes = meters.batchSizes;
    }

    boolean isBrokerReachable() {
        return reachable;
    }

    /** Records and repartitioned events past the last commit in this instance's partitions, or NaN while the broker does not say. */
    double lag() {
        return lag;
    }

    /** What is stuck, or null. */
    @Nullable
    String stall() {
        return stall;
    }

    /** Call it regularly, from one thread. */
    void check(KafkaStreams streams) {
        Set<TopicPartition> active = streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .flatMap(task -> task.topicPartitions().stream())
                .collect(Collectors.toSet());
        // An instance that is stuck in a rebalance reports no tasks.
        if (!active.isEmpty() || streams.state() == KafkaStreams.State.RUNNING) {
            owned = active;
        }
        try {
            stall = findStall(System.currentTimeMillis());
            if (owned.isEmpty() && streams.state() != KafkaStreams.State.RUNNING) {
                lag = Double.NaN;
            }
            if (!reachable) {
                LOG.warn("the broker answers again");
            }
            reachable = true;
        } catch (PearException | KafkaException e) {
            // A restart would not mend the broker, so this is no stall.
            if (reachable && !Thread.currentThread().isInterrupted()) {
                LOG.warn(
                        "not ready: {}",
                        e instanceof Cluster.Unreachable ? "the broker does not answer" : e.getMessage());
            }
            marks.clear();
            stall = null;
            lag = Double.NaN;
            reachable = false;
        }
    }

    @Override
    public void onRestoreStart(TopicPartition partition, String store, long startOffset, long endOffset) {
        restoredAt = System.currentTimeMillis();
    }

    @Override
    public void onBatchRestored(TopicPartition partition, String store, long batchEndOffset, long records) {
        restored.increment((double) records);
        restoredAt = System.currentTimeMillis();
    }

    @Override
    public void onRestoreEnd(TopicPartition partition, String store, long records) {
        restoredAt = System.currentTimeMillis();
        LOG.info("restored {} records from {}", records, partition);
    }

    private @Nullable String findStall(long now) {
        Admin admin = cluster.admin();
        Map<TopicPartition, OffsetAndMetadata> offsets =
                cluster.await(admin.listConsumerGroupOffsets(KafkaSettings.applicationId(config))
                        .partitionsToOffsetAndMetadata());
        Map<TopicPartition, OffsetSpec> latest =
                owned.stream().collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest()));
        marks.keySet().retainAll(owned);
        var ends = cluster.await(admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all());
        ends.forEach((partition, end) -> {
            OffsetAndMetadata offset = offsets.get(partition);
            mark(partition, offset == null ? 0 : offset.offset(), end.offset(), now);
        });
        lag = marks.entrySet().stream()
                .mapToDouble(entry ->
                        Math.max(0, requireNonNull(ends.get(entry.getKey())).offset() - entry.getValue().emptyTo)
                                * recordsIn(entry.getKey()))
                .sum();
        Duration limit = config.get(Settings.HEALTH_STALL);
        return marks.entrySet().stream()
                .filter(entry -> now - Math.max(entry.getValue().waitingSince, restoredAt) >= limit.toMillis())
                .map(entry ->
                        "input has waited in " + entry.getKey() + " for " + Durations.format(limit) + " with no commit")
                .findAny()
                .orElse(null);
    }

    private long recordsIn(TopicPartition partition) {
        return partition.topic().equals(Topic.EDGES.nameIn(config)) ? 1 : Math.round(batchSizes.mean());
    }

    private void mark(TopicPartition partition, long committed, long end, long now) {
        Mark mark = marks.get(partition);
        if (mark == null || mark.committed != committed || isHeld.test(partition)) {
            marks.put(partition, new Mark(committed, committed, NEVER));
        } else if (mark.waitingSince == NEVER && end > mark.emptyTo) {
            marks.put(
                    partition,
                    holdsRecord(partition, mark.emptyTo, end)
                            ? new Mark(committed, mark.emptyTo, now)
                            : new Mark(committed, end, NEVER));
        }
    }

    /** A gap in offsets may hold only transaction markers and aborted records, which no commit ever passes. */
    private boolean holdsRecord(TopicPartition partition, long from, long end) {
        try (KafkaConsumer<byte[], byte[]> consumer = KafkaSettings.consumer(config)) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, from);
            long deadline = System.nanoTime() + PEEK.toNanos();
            while (consumer.position(partition, PEEK) < end && System.nanoTime() - deadline < 0) {
                if (!consumer.poll(Duration.ofMillis(100)).isEmpty()) {
                    return true;
                }
            }
            return false;
        }
    }
}
