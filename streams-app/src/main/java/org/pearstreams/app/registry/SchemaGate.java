package org.pearstreams.app.registry;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Keeps from one stream thread the records whose schema is not at hand, and all that follow them in their partition. The
 * thread goes on polling and committing, so no timeout runs out, and runs and answers go on.
 */
public final class SchemaGate {
    /** The consumer's own way to pause or resume, which does not pass through this gate. */
    @FunctionalInterface
    public interface Switch {
        void apply(Collection<TopicPartition> partitions);
    }

    private final HeldInput input;
    private final Consumer<?, ?> consumer;
    private final Switch pause;
    private final Switch resume;
    private final Set<TopicPartition> pausedByStreams = new HashSet<>();

    /** The values for which each held partition waits. */
    private final Map<TopicPartition, Deque<byte[]>> held = new HashMap<>();

    public SchemaGate(HeldInput input, Consumer<?, ?> consumer, Switch pause, Switch resume) {
        this.input = input;
        this.consumer = consumer;
        this.pause = pause;
        this.resume = resume;
    }

    public ConsumerRecords<byte[], byte[]> poll(Supplier<ConsumerRecords<byte[], byte[]>> source) {
        List.copyOf(held.keySet()).forEach(this::review);
        ConsumerRecords<byte[], byte[]> polled = source.get();
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> passed = new LinkedHashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(polled.nextOffsets());
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            int ready = partition.topic().equals(input.topic) ? countReady(partition, records) : records.size();
            if (ready > 0) {
                passed.put(partition, records.subList(0, ready));
            }
            if (ready < records.size()) {
                ConsumerRecord<?, ?> first = records.get(ready);
                // Streams commits this place, and not that of its last record.
                OffsetAndMetadata place = new OffsetAndMetadata(first.offset(), first.leaderEpoch(), "");
                next.put(partition, place);
                consumer.seek(partition, first.offset());
                pause.apply(List.of(partition));
                input.hold(partition);
            }
        }
        return new ConsumerRecords<>(passed, next);
    }

    public void pause(Collection<TopicPartition> partitions) {
        pausedByStreams.addAll(partitions);
        pause.apply(partitions);
    }

    public void resume(Collection<TopicPartition> partitions) {
        partitions.forEach(pausedByStreams::remove);
        resume.apply(partitions.stream().filter(each -> !held.containsKey(each)).toList());
    }

    /** It asks about all the records, so that their schemas are fetched in one go. */
    private int countReady(TopicPartition partition, List<ConsumerRecord<byte[], byte[]>> records) {
        int ready = records.size();
        for (int i = 0; i < records.size(); i++) {
            byte[] value = records.get(i).value();
            if (!input.isReady.test(value)) {
                ready = Math.min(ready, i);
                held.computeIfAbsent(partition, same -> new ArrayDeque<>()).add(value);
            }
        }
        return ready;
    }

    private void review(TopicPartition partition) {
        Deque<byte[]> values = held.getOrDefault(partition, new ArrayDeque<>());
        while (!values.isEmpty() && input.isReady.test(values.peek())) {
            values.poll();
        }
        boolean isOurs = consumer.assignment().contains(partition);
        if (isOurs && !values.isEmpty()) {
            input.hold(partition);
            return;
        }
        held.remove(partition);
        input.release(partition);
        if (isOurs && !pausedByStreams.contains(partition)) {
            resume.apply(List.of(partition));
        }
    }
}
