package org.pearstreams.engine.internal.state;

import java.time.Duration;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.store.GraphStore;

/** The sliding window: notes when each pair's events happened, and takes back those that the cutoff has passed.
 * One of length 0 keeps nothing, and lets nothing expire.
 */
public final class Window {
    /** Above this weight a pair's times are rounded up to this share of the window, which bounds its times. */
    private static final long MOST_ENTRIES = 10_000;

    /** Lowers a pair's weight, with all that follows from it. */
    @FunctionalInterface
    public interface Lowering {
        void lower(int edge, long count);
    }

    private final long millis;
    private final StoredGraph graph;
    private final EventTimes times;
    private final Progress progress;
    private long oldestOfAll = EventTimes.NONE;
    private int nextEdge;
    private boolean isInPass;

    public Window(Duration length, StoredGraph graph, GraphStore store, Progress progress) {
        this.millis = length.toMillis();
        this.graph = graph;
        this.times = new EventTimes(store);
        this.progress = progress;
        for (int edge = 0; millis > 0 && edge < graph.live.edgeLimit(); edge++) {
            oldestOfAll = graph.live.contains(edge) ? Math.min(oldestOfAll, graph.oldest.get(edge)) : oldestOfAll;
        }
    }

    /** Moves the cutoff up to a window before the watermark. */
    public void advance(long watermark) {
        if (millis > 0 && watermark != EdgeEvent.NO_TIME) {
            progress.cutoff = Math.max(progress.cutoff, watermark - millis);
        }
    }

    public boolean isOn() {
        return millis > 0;
    }

    /** Where it starts by the events' votes alone, whenever expiry happens to run; or {@link EdgeEvent#NO_TIME}. */
    public long votedStart() {
        return millis == 0 || progress.voted.get() == EdgeEvent.NO_TIME
                ? EdgeEvent.NO_TIME
                : progress.voted.get() - millis;
    }

    public void flush() {
        times.flush();
    }

    /** Whether some of a pair's weight only waits to be taken back. */
    public boolean holdsExpired(int edge) {
        return millis > 0 && graph.oldest.get(edge) <= progress.cutoff;
    }

    public void add(int edge, long before, EdgeEvent event) {
        long ts = before < MOST_ENTRIES ? event.ts() : rounded(event.ts());
        // What the weight's ceiling cut off must not be taken back later.
        long count = graph.live.weight(edge) - before;
        if (millis > 0 && count > 0) {
            times.add(graph.source(edge), graph.target(edge), ts, count, before == 0);
            graph.oldest.set(edge, before == 0 ? ts : Math.min(ts, graph.oldest.get(edge)));
            oldestOfAll = Math.min(oldestOfAll, ts);
        }
    }

    /** Takes a delete's events back, and returns by how much the pair's weight must fall. */
    public long cancel(int edge, Change delete) {
        long count = delete.event().count();
        if (millis > 0 && delete.isDatedDelete()) {
            return cancelAt(edge, count, delete.event().ts());
        }
        if (millis > 0) {
            cancel(edge, count, Long.MIN_VALUE, EventTimes.NONE);
        }
        return count;
    }

    /** Takes back a row of this time, and returns how many of its events had not expired. No newer event goes. */
    private long cancelAt(int edge, long count, long ts) {
        long cancelled = cancel(edge, count, ts, ts);
        if (cancelled < count && ts > progress.cutoff && rounded(ts) > ts) {
            cancelled += cancel(edge, count - cancelled, rounded(ts), rounded(ts));
        }
        return cancelled < count ? cancelled + cancel(edge, count - cancelled, Long.MIN_VALUE, ts) : count;
    }

    /** How far {@link #advance} would move the cutoff, as a share of the window. */
    public double shareBehind(long watermark) {
        return millis == 0 || watermark == EdgeEvent.NO_TIME
                ? 0
                : ((double) (watermark - millis) - (double) progress.cutoff) / (double) millis;
    }

    public boolean hasExpired() {
        return isInPass || oldestOfAll <= progress.cutoff;
    }

    /** Goes on with one pass over the pairs, and says whether it is done. */
    public boolean expire(Slice slice, Lowering lowering) {
        if (!isInPass) {
            isInPass = true;
            oldestOfAll = EventTimes.NONE;
        }
        for (; millis > 0 && nextEdge < graph.live.edgeLimit(); nextEdge++) {
            while (graph.live.contains(nextEdge) && graph.oldest.get(nextEdge) <= progress.cutoff) {
                expireSome(nextEdge, lowering);
                if (!slice.spend()) {
                    return false;
                }
            }
            if (graph.live.contains(nextEdge)) {
                oldestOfAll = Math.min(oldestOfAll, graph.oldest.get(nextEdge));
            }
        }
        nextEdge = 0;
        isInPass = false;
        return true;
    }

    private long cancel(int edge, long count, long from, long until) {
        return times.cancel(graph.source(edge), graph.target(edge), count, from, until);
    }

    private long rounded(long ts) {
        return ts + Math.floorMod(-ts, Math.max(1, millis / MOST_ENTRIES));
    }

    private void expireSome(int edge, Lowering lowering) {
        EventTimes.Expired expired = times.expire(
                graph.source(edge),
                graph.target(edge),
                graph.oldest.get(edge),
                graph.live.weight(edge),
                progress.cutoff);
        graph.oldest.set(edge, expired.oldest());
        if (expired.count() > 0) {
            lowering.lower(edge, expired.count());
        } else {
            graph.changed(edge);
        }
    }
}
