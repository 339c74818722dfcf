package org.pearstreams.app.broker;

import java.lang.reflect.Field;
import java.util.function.UnaryOperator;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.coordinator.common.runtime.CoordinatorLoader;
import org.apache.kafka.metadata.MetadataCache;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Puts {@link PatientMarkers} and {@link WholeLoads} into a broker that is starting. After a restart, a lone broker leads
 * its partitions, loses them for a moment, and leads them again, and Kafka 4.4's coordinators can fail at that.
 *
 * <p>They are made and set to work within one call, with no hook between. But the broker reads the time before they load
 * anything, so this is its clock, and mends them at the first reading after they exist.
 */
final class Repairs implements Time {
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
            Object transactions = field(broker, "transactionCoordinator").get(broker);
            Object groups = field(broker, "groupCoordinator").get(broker);
            if (transactions != null && groups != null) {
                wrap(
                        transactions,
                        "txnMarkerChannelManager",
                        "metadataCache",
                        cache -> PatientMarkers.of((MetadataCache) cache));
                wrap(groups, "runtime", "loader", loader -> new WholeLoads<>((CoordinatorLoader<?>) loader));
                unmended = null;
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Kafka's coordinators are not the ones expected", e);
        }
    }

    private static void wrap(Object coordinator, String part, String name, UnaryOperator<Object> wrapper)
            throws ReflectiveOperationException {
        Object owner = field(coordinator, part).get(coordinator);
        Field field = field(owner, name);
        field.set(owner, wrapper.apply(field.get(owner)));
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
