package org.pearstreams.app.polling;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.internals.AsyncKafkaConsumer;
import org.apache.kafka.clients.consumer.internals.StreamsRebalanceData;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.internals.ConsumerWrapper;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.registry.HeldInput;

/** Under the streams protocol, Kafka Streams makes its own consumer, and this internal hook is the only way to it. */
public final class PollingWrapper extends ConsumerWrapper {
    static final String INPUT = "pear.held.input";

    private @Nullable Poller poller;

    @Override
    public void wrapConsumer(
            AsyncKafkaConsumer<byte[], byte[]> consumer,
            Map<String, Object> settings,
            Optional<StreamsRebalanceData> rebalances) {
        super.wrapConsumer(consumer, settings, rebalances);
        poller = new Poller(
                (HeldInput) requireNonNull(settings.get(INPUT)), consumer, consumer::pause, consumer::resume);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        return requireNonNull(poller).poll(super::poll, timeout);
    }

    @Override
    public void pause(Collection<TopicPartition> partitions) {
        requireNonNull(poller).gate.pause(partitions);
    }

    @Override
    public void resume(Collection<TopicPartition> partitions) {
        requireNonNull(poller).gate.resume(partitions);
    }
}
