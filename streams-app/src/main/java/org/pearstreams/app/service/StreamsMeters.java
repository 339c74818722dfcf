package org.pearstreams.app.service;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.util.NamedThreadFactory;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.KafkaStreams;
import org.pearstreams.app.stores.GuardedRocksDb;

/** Kafka Streams' metrics in a registry. Micrometer reads them all when it looks for new ones, so no store may close then. */
final class StreamsMeters implements AutoCloseable {
    private final ScheduledExecutorService looks =
            new ScheduledThreadPoolExecutor(1, new NamedThreadFactory("pear-kafka-metrics")) {
                @Override
                public ScheduledFuture<?> scheduleAtFixedRate(Runnable look, long delay, long period, TimeUnit unit) {
                    return super.scheduleAtFixedRate(() -> guarded(look), delay, period, unit);
                }
            };
    private final KafkaStreamsMetrics metrics;

    StreamsMeters(KafkaStreams streams, MeterRegistry registry) {
        metrics = new KafkaStreamsMetrics(streams, List.of(), looks);
        guarded(() -> metrics.bindTo(registry));
    }

    @Override
    public void close() {
        looks.shutdownNow();
        metrics.close();
    }

    private static void guarded(Runnable look) {
        GuardedRocksDb.whileNoneCloses(() -> {
            look.run();
            return true;
        });
    }
}
