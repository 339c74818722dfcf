package org.pearstreams.app.polling;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.pearstreams.app.records.Bundle;
import org.pearstreams.app.registry.HeldInput;
import org.pearstreams.app.registry.SchemaGate;

/** One stream thread's polls. They bring its input in bundles, and no record before its schema is at hand. */
public final class Poller {
    private static final ThreadLocal<AtomicBoolean> HAS_WORK = ThreadLocal.withInitial(AtomicBoolean::new);

    final SchemaGate gate;
    private final String topic;
    private final Consumer<?, ?> consumer;

    Poller(HeldInput input, Consumer<?, ?> consumer, SchemaGate.Switch pause, SchemaGate.Switch resume) {
        this.consumer = consumer;
        topic = input.topic;
        gate = new SchemaGate(input, consumer, pause, resume);
    }

    /** This thread has other work, so its next poll takes what has come and waits for nothing. */
    public static void doNotWait() {
        HAS_WORK.get().set(true);
    }

    ConsumerRecords<byte[], byte[]> poll(Function<Duration, ConsumerRecords<byte[], byte[]>> source, Duration timeout) {
        Duration wait = HAS_WORK.get().getAndSet(false) ? Duration.ZERO : timeout;
        return Bundle.ofTopic(
                topic,
                gate.poll(() -> source.apply(wait)),
                partition -> consumer.currentLag(partition).orElse(0));
    }
}
