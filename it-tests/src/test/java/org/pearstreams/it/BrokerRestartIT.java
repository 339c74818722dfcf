package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.broker.Ports;

@Execution(ExecutionMode.CONCURRENT)
@Tag("long")
class BrokerRestartIT {
    private static final TopicPartition PARTITION = new TopicPartition("marks", 0);

    /** So many that some are nearly sure to be between their decision and their markers. */
    private static final List<String> WRITERS = List.of("a", "b", "c", "d", "e", "f", "g", "h");

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final int port = Ports.free();
    private final String address = EmbeddedBroker.HOST + ":" + port;

    @Test
    void aTransactionThatWasEndingAsTheBrokerStoppedGetsItsMarkers() throws Exception {
        EmbeddedBroker broker = Brokers.start(sandbox.path("broker"), port, Map.of());
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            admin.createTopics(List.of(new NewTopic(PARTITION.topic(), 1, (short) 1)))
                    .all()
                    .get();
            for (int restarts = 0; restarts < 3; restarts++) {
                AtomicInteger commits = new AtomicInteger();
                List<KafkaProducer<String, String>> writers =
                        WRITERS.stream().map(this::writer).toList();
                writers.forEach(writer -> new Thread(() -> commitUntilClosed(writer, commits)).start());
                Patience.waitFor("commits").until(() -> commits.get() > 200);

                broker.close();
                writers.forEach(writer -> writer.close(Duration.ZERO));
                broker = Brokers.start(sandbox.path("broker"), port, Map.of());

                // A successor ends what the coordinator knows to be open.
                WRITERS.forEach(id -> writer(id).close());
                assertThat(admin.describeProducers(List.of(PARTITION))
                                .partitionResult(PARTITION)
                                .get()
                                .activeProducers())
                        .extracting(ProducerState::currentTransactionStartOffset)
                        .isNotEmpty()
                        .allMatch(start -> start.isEmpty());
            }
        } finally {
            broker.close();
        }
    }

    private KafkaProducer<String, String> writer(String id) {
        KafkaProducer<String, String> writer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "transactional.id", id),
                new StringSerializer(),
                new StringSerializer());
        writer.initTransactions();
        return writer;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A commit fails if its record did.
    private static void commitUntilClosed(KafkaProducer<String, String> writer, AtomicInteger commits) {
        try {
            while (true) {
                writer.beginTransaction();
                writer.send(new ProducerRecord<>(PARTITION.topic(), "x"));
                writer.commitTransaction();
                commits.incrementAndGet();
            }
        } catch (KafkaException | IllegalStateException e) {
            // The test has closed it.
        }
    }
}
