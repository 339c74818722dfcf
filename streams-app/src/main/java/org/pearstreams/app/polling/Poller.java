package org.pearstreams.app.polling;

import java.time.Duration;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.pearstreams.app.records.Bundle;
import org.pearstreams.app.registry.HeldInput;
import org.pearstreams.app.registry.SchemaGate;

/** One stream thread's polls. They bring its input in bundles, and no record before its schema is at hand. */
public final class Poller {
    private static final long QUIET_NANOS = Duration.ofMillis(250).toNanos();
    private static final ThreadLocal<Activity> OF_THREAD = ThreadLocal.withInitial(Activity::new);

    private static final class Activity {
        long inputAt = System.nanoTime() - QUIET_NANOS;
        boolean hasWork;
    }

    final SchemaGate gate;
    private final String topic;
    private final Consumer<?, ?> consumer;

    Poller(HeldInput input, Consumer<?, ?> consumer, SchemaGate.Switch pause, SchemaGate.Switch resume) {
        this.consumer = consumer;
        topic = input.topic;
        gate = new SchemaGate(input, consumer, pause, resume);
    }

    /** Whether none of this thread's tasks has had input lately. */
    public static boolean isQuiet() {
        return System.nanoTime() - OF_THREAD.get().inputAt >= QUIET_NANOS;
    }

    /** This thread has other work, so its next poll takes what has come and waits for nothing. */
    public static void doNotWait() {
        OF_THREAD.get().hasWork = true;
    }

    ConsumerRecords<byte[], byte[]> poll(Function<Duration, ConsumerRecords<byte[], byte[]>> source, Duration timeout) {
        Activity activity = OF_THREAD.get();
        ConsumerRecords<byte[], byte[]> polled =
                gate.poll(() -> source.apply(activity.hasWork ? Duration.ZERO : timeout));
        activity.hasWork = false;
        if (!polled.isEmpty()) {
            activity.inputAt = System.nanoTime();
        }
        return Bundle.ofTopic(
                topic, polled, partition -> consumer.currentLag(partition).orElse(0));
    }
}
