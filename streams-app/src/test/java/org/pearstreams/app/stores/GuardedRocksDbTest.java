package org.pearstreams.app.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.junit.jupiter.api.Test;

/** The races are too rare to provoke, so this holds a task's store to the locks that prevent them. */
class GuardedRocksDbTest {
    private final StateStore store = innermost(TaskStore.builder(Duration.ZERO).build());

    @Test
    void theGaugeTakesTheLockOfACommitAndOfAClose() throws NoSuchMethodException {
        List<Method> methods = List.of(
                store.getClass().getMethod("approximateNumUncommittedBytes"),
                store.getClass().getMethod("commit", Map.class),
                RocksDBStore.class.getMethod("close"));

        assertThat(methods).allMatch(method -> Modifier.isSynchronized(method.getModifiers()));
    }

    @Test
    void aCloseWaitsForAScrape() throws InterruptedException {
        Thread closer = new Thread(store::close);

        Thread.State during = GuardedRocksDb.whileNoneCloses(() -> {
            closer.start();
            return await().until(
                            closer::getState, state -> state != Thread.State.RUNNABLE && state != Thread.State.BLOCKED);
        });
        closer.join();

        assertThat(during).isEqualTo(Thread.State.TIMED_WAITING);
    }

    private static StateStore innermost(StateStore store) {
        return store instanceof WrappedStateStore<?, ?, ?> outer ? innermost(outer.wrapped()) : store;
    }
}
