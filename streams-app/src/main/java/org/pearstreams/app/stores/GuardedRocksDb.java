package org.pearstreams.app.stores;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/**
 * Kafka's RocksDB store, guarded against its own metrics. In Kafka 4.4 they read native memory with no lock, and so can
 * crash Java: the gauge of uncommitted bytes reads a batch that a commit frees, and the others a database that a close frees.
 */
public record GuardedRocksDb(String name) implements KeyValueBytesStoreSupplier {
    /** Stores may close at the same time as each other, so they share the read lock. */
    private static final ReadWriteLock CLOSING = new ReentrantReadWriteLock();

    /** A gauge may wait for the thread that closes, so that thread never waits for good. */
    private static final long PATIENCE_SECONDS = 5;

    /** Reads Kafka's metrics while no store closes. */
    public static <T> T whileNoneCloses(Supplier<T> reader) {
        CLOSING.writeLock().lock();
        try {
            return reader.get();
        } finally {
            CLOSING.writeLock().unlock();
        }
    }

    @Override
    public KeyValueStore<Bytes, byte[]> get() {
        return new RocksDBStore(name, metricsScope()) {
            @Override
            public synchronized long approximateNumUncommittedBytes() {
                return isOpen() ? super.approximateNumUncommittedBytes() : 0;
            }

            // The store's own lock comes second, as a scrape takes it too.
            @SuppressWarnings("UnsynchronizedOverridesSynchronized")
            @Override
            public void close() {
                boolean isLocked = await(CLOSING.readLock());
                try {
                    super.close();
                } finally {
                    if (isLocked) {
                        CLOSING.readLock().unlock();
                    }
                }
            }
        };
    }

    @Override
    public String metricsScope() {
        return "rocksdb";
    }

    private static boolean await(Lock lock) {
        try {
            // The first try passes a scrape that itself waits for another close.
            return lock.tryLock() || lock.tryLock(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
