package org.pearstreams.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;

/**
 * Sends events to the input topic, keyed by graph, so that a delete stays behind the inserts before it. One thread
 * sends, and any may {@link #stop} it.
 */
public final class EventSender implements AutoCloseable {
    private static final Duration LAST_ANSWERS = Duration.ofSeconds(10);

    private final Config config;
    private final String topic;
    private final InputRecords records;
    private final Producer<byte[], byte[]> producer;
    private final Receipts receipts = new Receipts();
    private long queued;

    public EventSender(Config config) {
        this(config, KafkaSettings.producer(config));
    }

    EventSender(Config config, Producer<byte[], byte[]> producer) {
        this.config = config;
        this.topic = Topic.EDGES.nameIn(config);
        this.records = new InputRecords(config.recordFormat().fields());
        this.producer = producer;
    }

    public void send(EdgeEvent event) {
        send(new Change(event, event.ts() != EdgeEvent.NO_TIME, false));
    }

    /** Queues an event. It throws if this or an earlier one could not be sent, or after a stop. */
    public synchronized void send(Change change) {
        var record = new ProducerRecord<>(topic, change.event().graph().getBytes(UTF_8), records.value(change));
        long number = queued;
        if (!receipts.awaitRoom(number)) {
            throw failure();
        }
        // Counted first, and taken back where the producer is known not to have queued it.
        queued++;
        try {
            var unused = producer.send(record, (sent, error) -> answered(number, error));
        } catch (KafkaException | IllegalStateException e) {
            queued = number;
            receipts.close(e);
        }
        if (queued == number) {
            throw failure();
        }
    }

    /** Waits until the broker has every event, and returns their number. */
    public long flush() {
        producer.flush();
        Delivery delivery = delivery();
        if (receipts.failure() != null || delivery.unknown() > 0) {
            throw failure();
        }
        return delivery.first();
    }

    /** Takes no more events, and waits a while for the broker's last answers. Nothing is sent once it returns. */
    public Delivery stop() {
        close();
        return delivery();
    }

    @Override
    public void close() {
        receipts.close(null);
        producer.close(LAST_ANSWERS);
    }

    private void answered(long number, @Nullable Exception error) {
        if (error == null) {
            receipts.confirm(number);
            return;
        }
        boolean first = receipts.close(error);
        if (Thread.holdsLock(this)) {
            // The producer answers from within send() only for a record that it does not take.
            queued = number;
        } else if (first) {
            // Else it would go on with the later events, and leave a gap that no resume can fill.
            producer.close(Duration.ZERO);
        }
    }

    private synchronized Delivery delivery() {
        Delivery delivery = receipts.of(queued);
        boolean forbidden = Stream.<Throwable>iterate(receipts.failure(), Objects::nonNull, Throwable::getCause)
                .anyMatch(AuthorizationException.class::isInstance);
        // Nothing is in doubt for one who was never allowed to write.
        return forbidden && delivery.first() + delivery.later() == 0 ? Delivery.NONE : delivery;
    }

    private PearException failure() {
        Exception error = receipts.failure();
        return error == null ? new PearException("the sending was stopped") : Cluster.explain(config, error);
    }
}
