package org.pearstreams.app.polling;

import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.pearstreams.app.registry.HeldInput;

/** Kafka's usual clients, with a {@link Poller} on each main consumer. */
public record PollingClients(HeldInput input) implements KafkaClientSupplier {
    public KafkaStreams streams(Topology topology, Properties settings, boolean usesStreamsProtocol) {
        if (!usesStreamsProtocol) {
            return new KafkaStreams(topology, settings, this);
        }
        settings.put(StreamsConfig.InternalConfig.INTERNAL_CONSUMER_WRAPPER, PollingWrapper.class);
        settings.put(StreamsConfig.mainConsumerPrefix(PollingWrapper.INPUT), input);
        return new KafkaStreams(topology, settings);
    }

    @Override
    public Admin getAdmin(Map<String, Object> settings) {
        return Admin.create(settings);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> settings) {
        return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> settings) {
        return new Polled(settings, input);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> settings) {
        return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> settings) {
        return getRestoreConsumer(settings);
    }

    private static final class Polled extends KafkaConsumer<byte[], byte[]> {
        private final Poller poller;

        Polled(Map<String, Object> settings, HeldInput input) {
            super(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            poller = new Poller(input, this, super::pause, super::resume);
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            return poller.poll(super::poll, timeout);
        }

        @Override
        public void pause(Collection<TopicPartition> partitions) {
            poller.gate.pause(partitions);
        }

        @Override
        public void resume(Collection<TopicPartition> partitions) {
            poller.gate.resume(partitions);
        }
    }
}
