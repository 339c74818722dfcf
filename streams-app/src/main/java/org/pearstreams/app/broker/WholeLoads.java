package org.pearstreams.app.broker;

import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.NotLeaderOrFollowerException;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader;
import org.apache.kafka.coordinator.common.runtime.CoordinatorPlayback;

/**
 * Lets a group coordinator do nothing else while it loads. One that is elected again in mid-load, in Kafka 4.4, takes the
 * first load's end for the second's. It then answers from a part of its log, and its next write can stop it for good.
 */
record WholeLoads<T>(CoordinatorLoader<T> loader) implements CoordinatorLoader<T> {
    @Override
    public CompletableFuture<LoadSummary> load(TopicPartition partition, CoordinatorPlayback<T> coordinator) {
        CompletableFuture<LoadSummary> load = loader.load(partition, coordinator);
        Throwable failure = load.handle((summary, cause) -> cause).join();
        // A resignation follows. If this failure were told, it might be taken for the next load's.
        return failure instanceof NotLeaderOrFollowerException ? new CompletableFuture<>() : load;
    }

    @Override
    public void close() throws Exception {
        loader.close();
    }
}
