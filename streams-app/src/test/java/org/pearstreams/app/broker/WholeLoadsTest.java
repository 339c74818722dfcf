package org.pearstreams.app.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.errors.NotLeaderOrFollowerException;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader.LoadSummary;
import org.apache.kafka.coordinator.common.runtime.CoordinatorPlayback;
import org.junit.jupiter.api.Test;

class WholeLoadsTest {
    @Test
    void aLoadThatLostItsPartitionIsNeverTold() {
        assertThat(loadThatFails(new NotLeaderOrFollowerException())).isNotDone();
    }

    @Test
    void anyOtherFailureIs() {
        assertThat(loadThatFails(new CorruptRecordException())).isCompletedExceptionally();
    }

    private static CompletableFuture<LoadSummary> loadThatFails(Throwable cause) {
        CoordinatorLoader<String> failing = new CoordinatorLoader<>() {
            @Override
            public CompletableFuture<LoadSummary> load(TopicPartition partition, CoordinatorPlayback<String> into) {
                return CompletableFuture.failedFuture(cause);
            }

            @Override
            public void close() {}
        };
        return new WholeLoads<>(failing).load(new TopicPartition("offsets", 0), null);
    }
}
