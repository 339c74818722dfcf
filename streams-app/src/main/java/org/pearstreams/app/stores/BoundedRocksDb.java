package org.pearstreams.app.stores;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** Makes all tasks' stores share one budget off the heap, where each would take 98 MiB. Kafka Streams creates it. */
public final class BoundedRocksDb implements RocksDBConfigSetter {
    /** Apart, since checking the settings loads the outer class, before the native library has its place. */
    private static final class Budget {
        static {
            RocksDB.loadLibrary();
        }

        static final long MIB = 1 << 20;
        static final Cache CACHE = new LRUCache(192 * MIB);
        static final WriteBufferManager WRITE_BUFFERS = new WriteBufferManager(128 * MIB, CACHE);

        private Budget() {}
    }

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        BlockBasedTableConfig table = (BlockBasedTableConfig) options.tableFormatConfig();
        table.setBlockCache(Budget.CACHE).setCacheIndexAndFilterBlocks(true).setBlockSize(16 << 10);
        options.setTableFormatConfig(table);
        options.setWriteBufferManager(Budget.WRITE_BUFFERS);
        // Most chunks are soon outdated. Compressing and merging them early would take a restore more time than all
        // else.
        options.setCompressionType(CompressionType.NO_COMPRESSION);
        options.setBottommostCompressionType(CompressionType.LZ4_COMPRESSION);
        options.setLevel0FileNumCompactionTrigger(12);
        options.setKeepLogFileNum(3);
    }

    @Override
    public void close(String storeName, Options options) {
        // The cache and the write buffers outlive any one store.
    }
}
