package org.pearstreams.engine.internal.state;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** When each pair's events happened, as counts by time. Only a graph with a window keeps one. */
final class EventTimes {
    /** The time of a pair's oldest entry when it has none. */
    static final long NONE = Long.MAX_VALUE;

    /** Entries that one call reads, which bounds its time. */
    private static final int BATCH = 256;

    private record Entry(long ts, long count) {}

    /** What one step of expiry removed, and the time of the oldest entry left. */
    record Expired(long count, long oldest) {}

    private record Moment(String a, String b, long ts) {}

    private final GraphStore store;

    /** The counts that are yet to be written, so that a flood writes one for each commit. */
    private Object2LongOpenHashMap<Moment> unwritten = new Object2LongOpenHashMap<>(0);

    EventTimes(GraphStore store) {
        this.store = store;
    }

    /** Notes events of a pair, whose ends are in order. A new pair has no entry to look up. */
    void add(String a, String b, long ts, long count, boolean newPair) {
        Moment moment = new Moment(a, b, ts);
        long before = newPair ? 0 : unwritten.getOrDefault(moment, -1);
        unwritten.put(moment, Weights.add(before < 0 ? count(a, b, ts) : before, count));
    }

    void flush() {
        if (!unwritten.isEmpty()) {
            unwritten.forEach((moment, count) -> write(moment.a, moment.b, moment.ts, count));
            unwritten = new Object2LongOpenHashMap<>(0);
        }
    }

    /** Removes some of the entries at or before the cutoff. While {@code oldest} is not past it, more are left. */
    Expired expire(String a, String b, long oldest, long weight, long cutoff) {
        flush();
        if (weight < Weights.MAX && count(a, b, oldest) == weight) {
            store.delete(key(a, b, oldest));
            return new Expired(weight, NONE);
        }
        List<Entry> entries = read(a, b, oldest, NONE, false, entry -> entry.ts <= cutoff);
        long removed = 0;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (entry.ts > cutoff || i == BATCH - 1) {
                return new Expired(removed, entry.ts);
            }
            store.delete(key(a, b, entry.ts));
            removed = Weights.add(removed, entry.count);
        }
        return new Expired(removed, NONE);
    }

    /**
     * Cancels a pair's newest events between two times, both included, and returns how many. A {@code count} of {@link
     * EdgeEvent#ALL} cancels them all.
     */
    long cancel(String a, String b, long count, long from, long until) {
        flush();
        long left = count;
        long cancelled = 0;
        for (long to = until; left > 0 && to >= from; ) {
            List<Entry> entries = read(a, b, from, to, true, entry -> entry.count < count);
            if (entries.isEmpty()) {
                break;
            }
            for (int i = 0; i < entries.size() && left > 0; i++) {
                Entry entry = entries.get(i);
                long taken = Math.min(left, entry.count);
                write(a, b, entry.ts, entry.count - taken);
                left -= count == EdgeEvent.ALL ? 0 : taken;
                cancelled = Weights.add(cancelled, taken);
                to = entry.ts - 1;
            }
        }
        return cancelled;
    }

    /** Reads up to a batch, ending with the first entry that fails the test. */
    private List<Entry> read(String a, String b, long from, long to, boolean newestFirst, Predicate<Entry> goOn) {
        List<Entry> entries = new ArrayList<>();
        store.forEachTime(Section.EVENT_TIMES, pair(a, b), from, to, newestFirst, (ts, value) -> {
            Entry entry = new Entry(ts, value.number());
            entries.add(entry);
            return goOn.test(entry) && entries.size() < BATCH;
        });
        return entries;
    }

    private long count(String a, String b, long ts) {
        Unpacker in = store.get(Section.EVENT_TIMES, key(a, b, ts));
        return in == null ? 0 : in.number();
    }

    private void write(String a, String b, long ts, long count) {
        if (count == 0) {
            store.delete(key(a, b, ts));
        } else {
            store.put(key(a, b, ts), store.value(Section.EVENT_TIMES).number(count));
        }
    }

    private Packer key(String a, String b, long ts) {
        return pair(a, b).sortable(ts);
    }

    private Packer pair(String a, String b) {
        return store.key(Section.EVENT_TIMES).text(a).text(b);
    }
}
