package org.pearstreams.app.registry;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.formats.internal.RecordDecoder;
import org.pearstreams.formats.internal.registry.SchemaPending;

/** The input partitions of this instance that wait for a schema. Any thread may use it. */
public final class HeldInput {
    /** Each poll renews its word, so that of a thread that died runs out. */
    private static final long TRUSTED_NANOS = Duration.ofSeconds(10).toNanos();

    private static final long RETRY_MILLIS = 20;

    public final String topic;
    final Predicate<byte @Nullable []> isReady;

    private final Supplier<@Nullable String> trouble;
    private final Map<TopicPartition, Long> heldAt = new ConcurrentHashMap<>();
    private final AtomicInteger waitingThreads = new AtomicInteger();

    /** @param trouble why the registry last failed to answer */
    HeldInput(String topic, Predicate<byte @Nullable []> isReady, Supplier<@Nullable String> trouble) {
        this.topic = topic;
        this.isReady = isReady;
        this.trouble = trouble;
    }

    /** Whether a restart would not get this partition going. */
    public boolean holds(TopicPartition partition) {
        Long at = heldAt.get(partition);
        return waitingThreads.get() > 0 || (at != null && System.nanoTime() - at < TRUSTED_NANOS);
    }

    /** Whether this partition waits for more than a passing look-up. */
    public boolean isStuck(int partition) {
        return holds(new TopicPartition(topic, partition)) && trouble.get() != null;
    }

    /** Why input waits, or null. */
    public @Nullable String obstacle() {
        return waitingThreads.get() > 0 || heldAt.keySet().stream().anyMatch(this::holds) ? trouble.get() : null;
    }

    void hold(TopicPartition partition) {
        heldAt.put(partition, System.nanoTime());
    }

    void release(TopicPartition partition) {
        heldAt.remove(partition);
    }

    /** A schema can leave the cache between a record's poll and its turn. Only then does a stream thread wait. */
    RecordDecoder patient(RecordDecoder decoder) {
        return (value, recordTime, now) -> {
            while (true) {
                try {
                    return decoder.changes(value, recordTime, now);
                } catch (SchemaPending e) {
                    await(value);
                }
            }
        };
    }

    private void await(byte @Nullable [] value) {
        waitingThreads.incrementAndGet();
        try {
            while (!isReady.test(value)) {
                Thread.sleep(RETRY_MILLIS);
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            waitingThreads.decrementAndGet();
        }
    }
}
