package org.pearstreams.app.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.config.Config;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;

class EventSenderTest {
    private static final EdgeEvent EVENT = EdgeEvent.of("ann", "bo", 1);

    private final MockProducer<byte[], byte[]> producer =
            new MockProducer<>(false, null, new ByteArraySerializer(), new ByteArraySerializer());
    private final EventSender sender = new EventSender(Config.of(Map.of()), producer);

    @Test
    void aFailureEndsTheSendingAndLeavesTheUnansweredInDoubt() {
        send(5);
        producer.completeNext();
        producer.completeNext();
        producer.errorNext(new TimeoutException());

        assertThat(producer.closed()).isTrue();
        assertThatThrownBy(() -> send(1)).hasMessageContaining("no Kafka broker answers");
        assertThat(sender.stop()).isEqualTo(new Delivery(2, 0, 3));
    }

    @Test
    void anEventThatTheProducerDidNotTakeIsNotInDoubt() {
        send(1);
        producer.completeNext();
        producer.sendException = new RecordTooLargeException("too large");

        assertThatThrownBy(() -> send(1)).hasMessageContaining("too large");
        assertThat(sender.stop()).isEqualTo(new Delivery(1, 0, 0));
    }

    @Test
    void nothingIsInDoubtWithoutTheRightToWrite() {
        send(3);
        producer.errorNext(new TopicAuthorizationException(Set.of("pear-edges")));

        assertThat(sender.stop()).isEqualTo(Delivery.NONE);
    }

    @Test
    void aSilentBrokerHoldsTheSenderBackUntilItIsStopped() throws Exception {
        send(Receipts.MOST_OPEN);
        FutureTask<Void> next = new FutureTask<>(() -> send(1), null);
        Thread thread = new Thread(next);
        thread.start();
        await().atMost(Duration.ofMinutes(3)).until(() -> thread.getState() == Thread.State.WAITING || next.isDone());

        assertThat(sender.stop()).isEqualTo(new Delivery(0, 0, Receipts.MOST_OPEN));
        assertThatThrownBy(next::get).hasCauseInstanceOf(PearException.class);
        assertThat(producer.history()).hasSize(Receipts.MOST_OPEN);
    }

    @Test
    void onlyAnswersWithNoGapBeforeThemCountAsTheFirst() {
        Receipts receipts = new Receipts();
        List.of(0L, 2L, 3L, 5L).forEach(receipts::confirm);
        assertThat(receipts.of(7)).isEqualTo(new Delivery(1, 3, 3));

        receipts.confirm(1);
        assertThat(receipts.of(7)).isEqualTo(new Delivery(4, 1, 2));
    }

    private void send(int count) {
        for (int i = 0; i < count; i++) {
            sender.send(EVENT);
        }
    }
}
