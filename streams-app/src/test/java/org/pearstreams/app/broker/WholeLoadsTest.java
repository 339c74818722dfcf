package org.pearstreams.app.broker;

import static java.util.concurrent.CompletableFuture.failedFuture;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.CorruptRecordException;
import org.apache.kafka.common.errors.NotLeaderOrFollowerException;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader.LoadSummary;
import org.apache.kafka.coordinator.common.runtime.CoordinatorPlayback;
import org.junit.jupiter.api.Test;

/** Whether a real broker is elected in mid-load depends on its machine's speed, so the loader here is the test's own. */
class WholeLoadsTest {
    @Test
    void theCoordinatorsThreadIsHeldUntilTheLoadEnds() {
        CompletableFuture<LoadSummary> slow = new CompletableFuture<>();
        LoadSummary summary = new LoadSummary(0, 1, 0, 1, 1);
        CompletableFuture<LoadSummary> call =
                CompletableFuture.supplyAsync(() -> load(slow).getNow(null));
        await().until(() -> call.isDone() || slow.getNumberOfDependents() > 0);
        assertThat(call).isNotDone();

        slow.complete(summary);

        assertThat(call.join()).isEqualTo(summary);
    }

    @Test
    void aLoadThatLostItsPartitionIsNeverTold() {
        assertThat(load(failedFuture(new NotLeaderOrFollowerException()))).isNotDone();
    }

    @Test
    void anyOtherFailureIs() {
        assertThat(load(failedFuture(new CorruptRecordException()))).isCompletedExceptionally();
    }

    private static CompletableFuture<LoadSummary> load(CompletableFuture<LoadSummary> outcome) {
        CoordinatorLoader<String> loader = new CoordinatorLoader<>() {
            @Override
            public CompletableFuture<LoadSummary> load(TopicPartition partition, CoordinatorPlayback<String> into) {
                return outcome;
            }

            @Override
            public void close() {}
        };
        return new WholeLoads<>(loader).load(new TopicPartition("offsets", 0), null);
    }
}
