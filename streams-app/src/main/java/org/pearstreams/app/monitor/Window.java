package org.pearstreams.app.monitor;

import java.time.Duration;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.app.stores.Ledger;
import org.pearstreams.app.stores.Progress;
import org.pearstreams.core.graph.EdgeEvent;

/** The sliding window: notes when each pair's events happened, and takes back those that the cutoff has passed. */
final class Window {
    /** Above this weight a pair's times are rounded up to this share of the window, which bounds its ledger. */
    private static final long MOST_ENTRIES = 10_000;

    /** Lowers a pair's weight, with all that follows from it. */
    @FunctionalInterface
    interface Lowering {
        void lower(int edge, long count);
    }

    private final long millis;
    private final StoredGraph graph;
    private final Ledger ledger;
    private final Progress progress;
    private long oldestOfAll = Ledger.NONE;
    private int nextEdge;
    private boolean isInPass;

    Window(Duration length, StoredGraph graph, GraphStore store, Progress progress) {
        this.millis = length.toMillis();
        this.graph = graph;
        this.ledger = new Ledger(store);
        this.progress = progress;
        for (int edge = 0; edge < graph.live.edgeLimit(); edge++) {
            oldestOfAll = Math.min(oldestOfAll, graph.oldest.get(edge));
        }
    }

    /** Moves the cutoff up to a window before the watermark, and says whether it moved. */
    boolean advance(long watermark) {
        boolean moves = watermark != EdgeEvent.NO_TIME && watermark - millis > progress.cutoff;
        if (moves) {
            progress.cutoff = watermark - millis;
        }
        return moves;
    }

    void add(int edge, long before, EdgeEvent event) {
        long ts = before < MOST_ENTRIES ? event.ts() : rounded(event.ts());
        // What the weight's ceiling cut off must not be taken back later.
        long count = graph.live.weight(edge) - before;
        if (count > 0) {
            ledger.add(graph.source(edge), graph.target(edge), ts, count, before == 0);
            graph.oldest.set(edge, before == 0 ? ts : Math.min(ts, graph.oldest.get(edge)));
            oldestOfAll = Math.min(oldestOfAll, ts);
        }
    }

    void cancel(int edge, long count) {
        cancel(edge, count, Long.MIN_VALUE, Ledger.NONE);
    }

    /** Takes back a row of this time, and returns how many of its events had not expired. No newer event goes. */
    long cancelAt(int edge, long count, long ts) {
        long cancelled = cancel(edge, count, ts, ts);
        if (cancelled < count && ts > progress.cutoff && rounded(ts) > ts) {
            cancelled += cancel(edge, count - cancelled, rounded(ts), rounded(ts));
        }
        return cancelled < count ? cancelled + cancel(edge, count - cancelled, Long.MIN_VALUE, ts) : count;
    }

    /** How far {@link #advance} would move the cutoff, as a share of the window. */
    double shareBehind(long watermark) {
        return watermark == EdgeEvent.NO_TIME
                ? 0
                : ((double) (watermark - millis) - (double) progress.cutoff) / (double) millis;
    }

    boolean hasExpired() {
        return isInPass || oldestOfAll <= progress.cutoff;
    }

    /** Goes on with one pass over the pairs, and says whether it is done. */
    boolean expire(Slice slice, Lowering lowering) {
        if (!isInPass) {
            isInPass = true;
            oldestOfAll = Ledger.NONE;
        }
        for (; nextEdge < graph.live.edgeLimit(); nextEdge++) {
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
        return ledger.cancel(graph.source(edge), graph.target(edge), count, from, until);
    }

    private long rounded(long ts) {
        return ts + Math.floorMod(-ts, Math.max(1, millis / MOST_ENTRIES));
    }

    private void expireSome(int edge, Lowering lowering) {
        Ledger.Expired expired = ledger.expire(
                graph.source(edge),
                graph.target(edge),
                graph.oldest.get(edge),
                graph.live.weight(edge),
                progress.cutoff);
        graph.oldest.set(edge, expired.oldest());
        if (expired.count() > 0) {
            lowering.lower(edge, expired.count());
        } else {
            graph.save(edge);
        }
    }
}
