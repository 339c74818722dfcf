package org.pearstreams.bench.faults;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Brings the output topics' committed records to the audit. */
final class Outputs implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(20);
    private static final List<TopicPartition> PARTITIONS = Audit.TOPICS.stream()
            .flatMap(topic -> IntStream.range(0, Traffic.PARTITIONS).mapToObj(i -> new TopicPartition(topic, i)))
            .toList();

    private final KafkaConsumer<String, String> consumer;
    private final Audit audit;

    Outputs(Map<String, Object> client, Audit audit) {
        this.audit = audit;
        Map<String, Object> settings = new HashMap<>(client);
        settings.put("isolation.level", "read_committed");
        settings.put("auto.offset.reset", "earliest");
        settings.put("allow.auto.create.topics", false);
        settings.put("max.poll.records", 100_000);
        settings.put("fetch.max.wait.ms", 100);
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
        consumer.assign(PARTITIONS);
    }

    /** Reads what has come, and says whether anything had. */
    boolean read() {
        ConsumerRecords<String, String> records = consumer.poll(POLL);
        records.forEach(audit::accept);
        return !records.isEmpty();
    }

    /** Reads all that is committed now, and says whether there was anything. */
    boolean readToEnd() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(PARTITIONS);
        boolean any = false;
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            any |= read();
        }
        return any;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
