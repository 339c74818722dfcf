package org.pearstreams.app.stores;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.RocksDBStore;

/**
 * Kafka's RocksDB store, which any thread may ask for its metrics. In Kafka 4.4, the gauge of uncommitted bytes reads a
 * native batch that a commit frees, and so can crash Java. Here it takes the lock that a commit and a close hold.
 */
record GuardedRocksDb(String name) implements KeyValueBytesStoreSupplier {
    @Override
    public KeyValueStore<Bytes, byte[]> get() {
        return new RocksDBStore(name, metricsScope()) {
            @Override
            public synchronized long approximateNumUncommittedBytes() {
                return isOpen() ? super.approximateNumUncommittedBytes() : 0;
            }
        };
    }

    @Override
    public String metricsScope() {
        return "rocksdb";
    }
}
