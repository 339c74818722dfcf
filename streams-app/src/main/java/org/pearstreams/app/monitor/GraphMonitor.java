package org.pearstreams.app.monitor;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.app.stores.Progress;
import org.pearstreams.app.stores.Section;
import org.pearstreams.app.stores.Terms;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;

/** Watches one graph. Its task's stream thread writes; other threads {@link #read} under the same lock. */
public final class GraphMonitor {
    private static final long EMPTY_MILLIS = Duration.ofDays(7).toMillis();

    private static final Duration EXPIRY_SLICE = Duration.ofMillis(25);
    private static final int MOST_SLICES = 10;
    private static final int PAIRS_LOOKED_AT_FOR_AN_EVENT = 1000;
    private static final double SHARE_WORTH_A_PASS = 0.01;

    private final Instance instance;
    private final Terms terms;
    private final GraphParts parts;
    private final RunCycle cycle;
    private final EventClock clock;
    private final int mostPairs;
    private boolean termsUnsaved;
    private long timesFull;

    GraphMonitor(GraphStore store, boolean isNew, Instance instance, Consumer<Output> out, LongSupplier wallClock) {
        long now = wallClock.getAsLong();
        this.instance = instance;
        terms = Terms.of(instance.config());
        termsUnsaved = isNew || terms.check(store);
        parts = new GraphParts(store, isNew, instance, out, wallClock);
        cycle = new RunCycle(parts, instance, isNew, now);
        clock = new EventClock(parts.progress, instance.config(), instance.inputPartitions(), now);
        mostPairs = instance.config().get(Settings.LIMIT_PAIRS);
    }

    public String graph() {
        return parts.store.graph();
    }

    /** Reads a consistent state. Events wait meanwhile, so be brief, and let no part of the view escape. */
    public synchronized <T> T read(Function<GraphView, T> reader) {
        return reader.apply(new GraphView(parts, cycle));
    }

    /** Applies an event, or leaves the graph as it is and says why its pair does not fit. */
    synchronized @Nullable String apply(Routed.Event routed, long now) {
        Progress progress = parts.progress;
        EdgeEvent event = routed.event();
        int edge = parts.graph.live.edge(event.src(), event.dst());
        boolean insert = event.op() == EdgeEvent.Op.INSERT;
        String refusal = null;
        if (insert && event.ts() > progress.cutoff) {
            // Before any refusal: a full graph whose clock stood still would never empty.
            if (routed.leads()) {
                clock.saw(
                        routed.origin().partition(), event.ts(), routed.change().timed(), now);
            }
            refusal = edge == LiveGraph.ABSENT ? makeRoom(now) : null;
        }
        if (insert && event.ts() <= progress.cutoff) {
            refusal = null;
            progress.late++;
            instance.meters().lateEvents.increment();
        } else if (refusal == null) {
            if (insert) {
                parts.insert(event, edge, now);
            } else if (edge != LiveGraph.ABSENT) {
                parts.delete(edge, routed.change());
            }
            progress.events++;
            instance.meters().events.increment();
        }
        saveTerms();
        if (refusal == null) {
            cycle.changed();
        }
        progress.save(parts.store);
        return refusal;
    }

    /** The small chores that follow the clock. Says whether there is {@link #work} to do. */
    synchronized boolean tick(long now) {
        Progress progress = parts.progress;
        saveTerms();
        parts.graph.saveNodes();
        boolean moved = clock.tick(now);
        if ((parts.window != null && parts.window.advance(clock.watermark(now))) || moved) {
            progress.save(parts.store);
        }
        parts.bursts.clearFaded(clock, parts.eventTime(), now);
        parts.alerts.books().forEach(book -> book.prune(now));
        cycle.startIfDue(now);
        return cycle.phase() != Phase.IDLE;
    }

    /** Takes the run a slice further, and says whether more is left. */
    synchronized boolean work(Slice slice, long now) {
        cycle.work(slice, now);
        return cycle.phase() != Phase.IDLE;
    }

    /** Removes every trace of a graph that has been empty for a week, and says whether it did. */
    synchronized boolean dropIfAbandoned(long now) {
        boolean abandoned = parts.graph.live.edgeCount() == 0
                && !cycle.isDue()
                && now - parts.progress.runAt >= EMPTY_MILLIS
                && parts.alerts.books().stream().allMatch(AlertBook::isEmpty);
        if (abandoned) {
            for (Section section : List.of(Section.PROGRESS, Section.TERMS, Section.PATTERN, Section.RUN)) {
                parts.store.delete(parts.store.key(section));
            }
            parts.publisher.run(null);
        }
        return abandoned;
    }

    synchronized void close() {
        cycle.cancel();
        parts.graph.release();
    }

    private void saveTerms() {
        if (termsUnsaved) {
            terms.save(parts.store);
            termsUnsaved = false;
        }
    }

    /** A full graph expires what it can before it refuses a pair. A pass looks at every pair, so passes are spaced. */
    private @Nullable String makeRoom(long now) {
        Window window = parts.window;
        if (window != null && refusal() != null) {
            long watermark = clock.watermark(now);
            if (++timesFull * PAIRS_LOOKED_AT_FOR_AN_EVENT >= parts.graph.live.edgeLimit()
                    || window.shareBehind(watermark) >= SHARE_WORTH_A_PASS) {
                timesFull = 0;
                window.advance(watermark);
            }
            for (int i = 0; i < MOST_SLICES && window.hasExpired() && refusal() != null; i++) {
                cycle.changed();
                window.expire(new Slice(EXPIRY_SLICE), parts::expire);
            }
        }
        return refusal();
    }

    private @Nullable String refusal() {
        if (parts.graph.live.edgeCount() >= mostPairs) {
            return "the graph has " + mostPairs + " pairs, the most that " + Settings.LIMIT_PAIRS.name() + " allows";
        }
        return instance.capacity().hasRoom()
                ? null
                : "the heap holds no more pairs. Give Java a larger one, or set " + Settings.WINDOW.name();
    }
}
