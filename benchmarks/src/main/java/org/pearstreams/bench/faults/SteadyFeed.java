package org.pearstreams.bench.faults;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/**
 * Sends the traffic at a steady rate. The producer is idempotent and never gives up, and each record must be
 * acknowledged at the offset foreseen for it, so the topic holds exactly what {@link Sent} does.
 */
final class SteadyFeed implements AutoCloseable {
    static final String TOPIC = "pear-edges";

    private static final int BEAT_MILLIS = 50;
    private static final int RECORDS_PER_BEAT = 5;

    private final Traffic traffic;
    private final Sent sent;
    private final KafkaProducer<byte[], byte[]> producer;
    private final ScheduledExecutorService beats = Executors.newSingleThreadScheduledExecutor();
    private final AtomicLong acknowledged = new AtomicLong();
    private volatile @Nullable Exception failure;
    private boolean flowing;

    @SuppressWarnings("FutureReturnValueIgnored") // A beat keeps its own failure.
    SteadyFeed(Map<String, Object> client, Traffic traffic, Sent sent) {
        this.traffic = traffic;
        this.sent = sent;
        Map<String, Object> settings = new HashMap<>(client);
        settings.put("enable.idempotence", true);
        settings.put("max.in.flight.requests.per.connection", 1);
        settings.put("delivery.timeout.ms", Integer.MAX_VALUE);
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        beats.scheduleWithFixedDelay(this::beat, 0, BEAT_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized void flow(boolean on) {
        flowing = on;
    }

    synchronized void history() {
        send(traffic.history());
    }

    synchronized void sweep() {
        send(traffic.sweep());
    }

    /** Whether the broker has acknowledged every record so far. */
    boolean isDelivered() {
        Exception failed = failure;
        if (failed != null) {
            throw new IllegalStateException("the campaign's own sending failed, so nothing can be audited", failed);
        }
        return acknowledged.get() == sent.records();
    }

    @Override
    public void close() {
        beats.shutdownNow();
        producer.close(Duration.ZERO);
    }

    private synchronized void beat() {
        try {
            for (int i = 0; flowing && i < RECORDS_PER_BEAT; i++) {
                send(traffic.next());
            }
        } catch (RuntimeException e) {
            failure = e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the result.
    private void send(List<Input> records) {
        for (Input record : records) {
            long offset = sent.add(record);
            producer.send(new ProducerRecord<>(TOPIC, record.partition(), null, record.bytes()), (where, error) -> {
                if (error != null) {
                    failure = error;
                } else if (where.offset() != offset) {
                    failure = new IllegalStateException("the record for offset " + offset + " went to " + where);
                } else {
                    acknowledged.incrementAndGet();
                }
            });
        }
    }
}
