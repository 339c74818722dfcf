package org.pearstreams.app.broker;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.metadata.MetadataCache;
import org.jspecify.annotations.Nullable;

/**
 * Makes a broker's transaction markers wait for a partition that has no leader. Kafka 4.4 takes it for deleted and skips
 * them (KAFKA-20734), so that a transaction may commit on one partition and abort on another.
 */
final class PatientMarkers {
    private PatientMarkers() {}

    /** The cache for the markers' sender to ask. */
    static Object of(MetadataCache cache) {
        return Proxy.newProxyInstance(
                MetadataCache.class.getClassLoader(),
                new Class<?>[] {MetadataCache.class},
                (proxy, method, arguments) -> ask(cache, method, arguments));
    }

    /** The coordinator tries again for a leader that is {@link Node#noNode}. */
    private static @Nullable Object ask(MetadataCache cache, Method method, Object[] arguments) throws Throwable {
        try {
            Object answer = method.invoke(cache, arguments);
            boolean isLeaderless = method.getName().equals("getPartitionLeaderEndpoint")
                    && Optional.empty().equals(answer)
                    && cache.contains(new TopicPartition((String) arguments[0], (Integer) arguments[1]));
            return isLeaderless ? Optional.of(Node.noNode()) : answer;
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }
}
