package org.pearstreams.app.stores;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.records.Packer;
import org.pearstreams.app.records.Unpacker;

/** One graph's part of its task's store. Only the stream thread may use it. */
public final class GraphStore {
    public static final String NAME = "graphs";

    /** No graph has this id. What belongs to the task as a whole is stored under it. */
    private static final String TASK = "";

    private static final byte[] NO_PREFIX = {};
    private static final int PAST_ALL_SECTIONS = 127;

    private final KeyValueStore<Bytes, byte[]> store;
    private final String graph;
    private final byte[] prefix;
    private final Packer keys = new Packer();
    private final Packer values = new Packer();

    public GraphStore(KeyValueStore<Bytes, byte[]> store, String graph) {
        this.store = store;
        this.graph = graph;
        this.prefix = keys.key(NO_PREFIX).text(graph).toBytes();
    }

    /** Cached, so that a busy pair reaches RocksDB and the changelog once for each commit. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> builder() {

        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(NAME), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingEnabled();
    }

    /** The part of the store that belongs to no graph. */
    public static GraphStore ofTask(KeyValueStore<Bytes, byte[]> store) {
        return new GraphStore(store, TASK);
    }

    /** Every graph in the store, found with one seek each. */
    public static List<GraphStore> all(KeyValueStore<Bytes, byte[]> store) {
        List<GraphStore> graphs = new ArrayList<>();
        Bytes from = Bytes.wrap(new byte[] {1});
        while (true) {
            try (KeyValueIterator<Bytes, byte[]> rest = store.range(from, null)) {
                if (!rest.hasNext()) {
                    return graphs;
                }
                GraphStore next = new GraphStore(
                        store, Unpacker.key(rest.next().key.get()).text());
                graphs.add(next);
                from = wrap(next.keys.key(next.prefix).number(PAST_ALL_SECTIONS));
            }
        }
    }

    public String graph() {
        return graph;
    }

    /** Starts a key. It is valid until the next one is started. */
    public Packer key(Section section) {
        return keys.key(prefix).number(section.code);
    }

    /** Starts a value. It is valid until the next one is started. */
    public Packer value() {
        return values.value();
    }

    public void put(Packer key, Packer value) {
        store.put(wrap(key), value.toBytes());
    }

    public @Nullable Unpacker get(Packer key) {
        byte[] value = store.get(wrap(key));
        return value == null ? null : Unpacker.value(value);
    }

    public void delete(Packer key) {
        // Unlike the store's own delete, this does not read the old value first.
        store.put(wrap(key), null);
    }

    /** Visits a section in key order. The key's reader stands just past the section's code. */
    public void forEach(Section section, BiConsumer<Unpacker, Unpacker> visitor) {
        Bytes from = wrap(key(section));
        Bytes to = wrap(keys.key(prefix).number(section.code + 1L));
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(from, to)) {
            entries.forEachRemaining(entry -> {
                Unpacker key = Unpacker.key(entry.key.get());
                key.buffer().position(from.get().length);
                visitor.accept(key, Unpacker.value(entry.value));
            });
        }
    }

    /** Both bounds are included. */
    KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to, boolean reverse) {
        return reverse ? store.reverseRange(from, to) : store.range(from, to);
    }

    static Bytes wrap(Packer key) {
        return Bytes.wrap(key.toBytes());
    }
}
