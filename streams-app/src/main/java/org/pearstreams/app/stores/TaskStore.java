package org.pearstreams.app.stores;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Set;
import java.util.function.BiPredicate;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.AbstractStoreBuilder;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import org.jspecify.annotations.Nullable;
import org.pearstreams.engine.internal.store.KeyValues;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A task's RocksDB store and changelog, which tells its owner when a commit is about to happen. So a busy pair is written
 * once for each commit, and still in the same transaction as its events' offsets.
 *
 * <p>Kafka Streams has no public hook for that moment: it flushes only its own caches there. This passes for one, through
 * Streams' internals, and {@code PearTopologyTest} fails if they change.
 */
public final class TaskStore extends WrappedStateStore<KeyValueStore<Bytes, byte[]>, Bytes, byte[]>
        implements KeyValues {
    public static final String NAME = "graphs";
    private static final Logger LOG = LoggerFactory.getLogger(TaskStore.class);

    private final Duration trusted;
    private @Nullable InternalProcessorContext<?, ?> context;
    private @Nullable Stamp stamp;
    private Runnable beforeCommit = () -> {};

    /** @param trusted the age past which a local copy is dropped */
    public TaskStore(KeyValueStore<Bytes, byte[]> store, Duration trusted) {
        super(store);
        this.trusted = trusted;
    }

    public static StoreBuilder<TaskStore> builder(Duration trusted) {
        return new AbstractStoreBuilder<Bytes, byte[], TaskStore>(
                NAME, Serdes.Bytes(), Serdes.ByteArray(), Time.SYSTEM) {
            @Override
            public TaskStore build() {
                return new TaskStore(
                        Stores.keyValueStoreBuilder(new GuardedRocksDb(NAME), Serdes.Bytes(), Serdes.ByteArray())
                                .build(),
                        trusted);
            }
        };
    }

    public void beforeCommit(Runnable flush) {
        beforeCommit = flush;
    }

    @Override
    public void init(StateStoreContext stateContext, StateStore root) {
        context = (InternalProcessorContext<?, ?>) stateContext;
        try {
            open(stateContext, root);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Call it before each commit, once the task may write. */
    public void stamp() {
        requireNonNull(stamp).renew(System.currentTimeMillis());
    }

    /** A write takes its timestamp from the record in hand, and between records there is none. */
    @Override
    public void flushCache() {
        InternalProcessorContext<?, ?> task = requireNonNull(context);
        ProcessorRecordContext inHand = task.recordContext();
        task.setRecordContext(
                new ProcessorRecordContext(System.currentTimeMillis(), -1, -1, null, new RecordHeaders()));
        try {
            beforeCommit.run();
        } finally {
            task.setRecordContext(inHand);
        }
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        return wrapped().get(Bytes.wrap(key));
    }

    @Override
    public void put(byte[] key, byte @Nullable [] value) {
        wrapped().put(Bytes.wrap(key), value);
    }

    @Override
    public void scan(byte[] from, byte @Nullable [] to, boolean reverse, BiPredicate<byte[], byte[]> visitor) {
        try (KeyValueIterator<Bytes, byte[]> found = reverse
                ? wrapped().reverseRange(Bytes.wrap(from), Bytes.wrap(to))
                : wrapped().range(Bytes.wrap(from), Bytes.wrap(to))) {
            for (boolean more = true; more && found.hasNext(); ) {
                KeyValue<Bytes, byte[]> next = found.next();
                more = visitor.test(next.key.get(), next.value);
            }
        }
    }

    private boolean isEmpty() {
        try (KeyValueIterator<Bytes, byte[]> all = wrapped().all()) {
            return !all.hasNext();
        }
    }

    private void open(StateStoreContext task, StateStore root) throws IOException {
        File folder = new File(task.stateDir(), "rocksdb");
        try {
            super.init(task, root);
        } catch (TaskCorruptedException e) {
            // Release 0.1.0 left it unclosed. Streams wipes no store that it failed to open, and would try for ever.
            Utils.delete(folder);
            throw e;
        }
        stamp = new Stamp(this, folder.toPath(), trusted);
        TopicPartition changelog = new TopicPartition(
                requireNonNull(context).changelogFor(NAME), task.taskId().partition());
        if (isEmpty()) {
            stamp.begin(System.currentTimeMillis());
        } else if (committedOffset(changelog) == null || !stamp.isRecent(System.currentTimeMillis())) {
            LOG.warn("the local copy of {} is not known to be recent, so it is restored afresh", changelog);
            throw new TaskCorruptedException(Set.of(task.taskId()));
        }
    }
}
