package org.pearstreams.core.io.internal.edges;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongRBTreeMap;
import it.unimi.dsi.fastutil.longs.Long2LongSortedMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.io.internal.text.FileReport;
import org.pearstreams.core.io.internal.time.Times;

/**
 * Adds a file's inserts and deletes up to a graph, in order and within an optional window.
 *
 * <p>A partial delete cancels a pair's newest events first, and a dated one the newest up to its own time. Either
 * reaches an event that later expires only when all in its reach that remain are gone. Dropping the expired inserts and then replaying the rest, never below 0, is therefore exact.
 */
public final class GraphSum {
    private static final int FIRST_SWEEP = 1 << 16;
    private static final long UNDATED = Long.MAX_VALUE;

    private final SnapshotBuilder builder = new SnapshotBuilder();
    private final Long2IntOpenHashMap shortIds = new Long2IntOpenHashMap();
    private final long window;

    // With a window, events wait here until the latest time is known. A delete has a negative count, and the
    // latest time that it reaches.
    private final LongArrayList pairs = new LongArrayList();
    private final LongArrayList times = new LongArrayList();
    private final LongArrayList counts = new LongArrayList();
    private long nextSweep = FIRST_SWEEP;
    private long latest = Times.MIN;
    private long selfLoops;
    private long expired;

    public GraphSum(@Nullable Duration window) {
        this.window = window == null ? 0 : window.toMillis();
    }

    /** With a window, only a delete may lack a time. */
    public void add(Change change) {
        EdgeEvent event = change.event();
        boolean delete = event.op() == Op.DELETE;
        long ts = delete && !change.isDatedDelete() ? UNDATED : event.ts();
        add(builder.node(event.src()), builder.node(event.dst()), ts, delete ? -event.count() : event.count());
    }

    public void add(PlainRow row) {
        add(node(row, true), node(row, false), row.time(), row.count());
    }

    /** A short id is found with no string made for it, and with one cache miss where a string has three. */
    private int node(PlainRow row, boolean source) {
        long packed = row.packedId(source);
        int node = packed == 0 ? builder.node(row.id(source)) : shortIds.getOrDefault(packed, -1);
        if (node < 0) {
            node = builder.node(row.id(source));
            shortIds.put(packed, node);
        }
        return node;
    }

    private void add(int u, int v, long ts, long count) {
        if (u == v) {
            selfLoops++;
            return;
        }
        long pair = (long) Math.min(u, v) << 32 | Math.max(u, v);
        if (window == 0) {
            apply(pair, count);
            return;
        }
        if (count > 0) {
            latest = Math.max(latest, ts);
        }
        pairs.add(pair);
        times.add(ts);
        counts.add(count);
        if (pairs.size() == nextSweep) {
            sweep();
            nextSweep = Math.max(FIRST_SWEEP, 2L * pairs.size());
        }
    }

    public Snapshot finish(FileReport report) {
        sweep();
        applyWaiting();
        shortIds.clear();
        shortIds.trim();
        for (LongArrayList list : List.of(pairs, times, counts)) {
            list.clear();
            list.trim();
        }
        if (selfLoops > 0) {
            report.note("left out " + FileReport.counted(selfLoops, "self-loop"));
        }
        if (window > 0 && latest > Times.MIN) {
            report.note("the window ends at " + Instant.ofEpochMilli(latest) + " and leaves out "
                    + FileReport.counted(expired, "older event"));
        }
        return builder.build();
    }

    /** Only a pair with a dated delete needs its events by time. For the others a sum will do. */
    private void applyWaiting() {
        Long2ObjectOpenHashMap<Long2LongSortedMap> dated = new Long2ObjectOpenHashMap<>();
        for (int i = 0; i < pairs.size(); i++) {
            if (counts.getLong(i) < 0 && times.getLong(i) != UNDATED && !dated.containsKey(pairs.getLong(i))) {
                dated.put(pairs.getLong(i), new Long2LongRBTreeMap());
            }
        }
        for (int i = 0; i < pairs.size(); i++) {
            Long2LongSortedMap byTime = dated.get(pairs.getLong(i));
            long count = counts.getLong(i);
            if (byTime == null) {
                apply(pairs.getLong(i), count);
            } else if (count > 0) {
                byTime.put(times.getLong(i), Weights.add(byTime.get(times.getLong(i)), count));
            } else {
                cancel(times.getLong(i) == UNDATED ? byTime : byTime.headMap(times.getLong(i) + 1), -count);
            }
        }
        for (Long2ObjectMap.Entry<Long2LongSortedMap> pair : dated.long2ObjectEntrySet()) {
            pair.getValue().values().forEach((long count) -> apply(pair.getLongKey(), count));
        }
    }

    private static void cancel(Long2LongSortedMap byTime, long count) {
        long left = count;
        while (left > 0 && !byTime.isEmpty()) {
            long newest = byTime.lastLongKey();
            long held = byTime.remove(newest);
            if (held > left) {
                byTime.put(newest, held - left);
            }
            left -= count == EdgeEvent.ALL ? 0 : held;
        }
    }

    private void sweep() {
        int kept = 0;
        for (int i = 0; i < pairs.size(); i++) {
            if (times.getLong(i) <= latest - window) {
                expired += counts.getLong(i) > 0 ? 1 : 0;
            } else if (counts.getLong(i) > 0 || kept > 0) {
                pairs.set(kept, pairs.getLong(i));
                times.set(kept, times.getLong(i));
                counts.set(kept++, counts.getLong(i));
            }
        }
        pairs.size(kept);
        times.size(kept);
        counts.size(kept);
    }

    private void apply(long pair, long count) {
        if (count > 0) {
            builder.add((int) (pair >>> 32), (int) pair, count);
        } else {
            builder.remove((int) (pair >>> 32), (int) pair, -count);
        }
    }
}
