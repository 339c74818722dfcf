package org.pearstreams.app.broker;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.MetadataCache;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Makes a broker's transaction markers wait for a partition that has no leader. Kafka 4.4 takes it for deleted and skips
 * them (KAFKA-20734), so that a transaction may commit on one partition and abort on another. A lone broker's partitions
 * have no leader for a moment at each restart.
 *
 * <p>The coordinator is made and set to work within one call, with no hook between. But it reads the time before it loads
 * any transaction, so this is the broker's clock, and mends the coordinator at the first reading after it exists.
 */
final class PatientMarkers implements Time {
    private volatile @Nullable KafkaRaftServer unmended;

    void mend(KafkaRaftServer server) {
        unmended = server;
    }

    @Override
    public long milliseconds() {
        if (unmended != null) {
            tryToMend();
        }
        return SYSTEM.milliseconds();
    }

    @Override
    public long nanoseconds() {
        return SYSTEM.nanoseconds();
    }

    @Override
    public void sleep(long millis) {
        SYSTEM.sleep(millis);
    }

    private synchronized void tryToMend() {
        KafkaRaftServer server = unmended;
        if (server == null) {
            return;
        }
        try {
            Object broker = ((Option<?>) field(server, "broker").get(server)).get();
            Object coordinator = field(broker, "transactionCoordinator").get(broker);
            if (coordinator != null) {
                Object markers = field(coordinator, "txnMarkerChannelManager").get(coordinator);
                Field cache = field(markers, "metadataCache");
                cache.set(markers, patient((MetadataCache) cache.get(markers)));
                unmended = null;
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Kafka's transaction coordinator is not the one expected", e);
        }
    }

    private static Object patient(MetadataCache cache) {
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

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
