package org.pearstreams.app.stores;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The race is too rare to provoke, so this holds Kafka's store to the lock that prevents it. */
class GuardedRocksDbTest {
    @Test
    void theGaugeTakesTheLockOfACommitAndOfAClose() throws NoSuchMethodException {
        Class<?> store = new GuardedRocksDb("graphs").get().getClass();

        List<Method> methods = List.of(
                store.getMethod("approximateNumUncommittedBytes"),
                store.getMethod("commit", Map.class),
                store.getMethod("close"));

        assertThat(methods).allMatch(method -> Modifier.isSynchronized(method.getModifiers()));
    }
}
