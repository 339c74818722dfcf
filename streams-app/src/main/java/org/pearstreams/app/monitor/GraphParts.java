package org.pearstreams.app.monitor;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.app.stores.Progress;
import org.pearstreams.core.anomaly.Kind;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.io.internal.field.Change;

/** One graph's state, and the changes that must keep all of its parts in step. */
final class GraphParts {
    final GraphStore store;
    final Progress progress;
    final StoredGraph graph;
    final Publisher publisher;
    final Alerts alerts;
    final BurstWatch bursts;
    final @Nullable Window window;

    private final Meters meters;
    private final LongSupplier wallClock;

    /** Loads what the store holds, unless the graph is new. */
    GraphParts(GraphStore store, boolean isNew, Instance instance, Consumer<Output> out, LongSupplier wallClock) {
        Config config = instance.config();
        this.store = store;
        this.meters = instance.meters();
        this.wallClock = wallClock;
        long reach = EventClock.reach(config);
        progress = isNew ? new Progress(reach) : Progress.load(store, reach, wallClock.getAsLong());
        graph = new StoredGraph(store, config.burstParameters(), instance.capacity());
        publisher = new Publisher(store.graph(), graph, progress, instance, out);
        alerts = new Alerts(graph, store, publisher, instance, wallClock);
        bursts = new BurstWatch(graph, alerts.book(Kind.BURST), progress, config);
        if (!isNew) {
            load();
        }
        Duration length = config.get(Settings.WINDOW);
        window = length.isZero() ? null : new Window(length, graph, store, progress);
    }

    /** The time for a record that no one event caused. */
    long eventTime() {
        long time = progress.time.get() == EdgeEvent.NO_TIME ? progress.latest : progress.time.get();
        return time == EdgeEvent.NO_TIME ? wallClock.getAsLong() : time;
    }

    /** @param known the pair's edge, or {@link LiveGraph#ABSENT} */
    void insert(EdgeEvent event, int known, long now) {
        long before = known == LiveGraph.ABSENT ? 0 : graph.live.weight(known);
        int edge = graph.insert(event, before);
        progress.latest = Math.max(progress.latest, event.ts());
        if (window != null) {
            window.add(edge, before, event);
        }
        bursts.observe(edge, event, now);
        graph.save(edge);
        alerts.pairRose(edge, before, event.ts());
    }

    void delete(int edge, Change change) {
        long count = change.event().count();
        if (window != null && change.isDatedDelete()) {
            count = window.cancelAt(edge, count, change.event().ts());
        } else if (window != null) {
            window.cancel(edge, count);
        }
        if (count > 0) {
            lower(edge, count);
        }
    }

    void expire(int edge, long count) {
        if (count >= graph.live.weight(edge)) {
            meters.expiredPairs.increment();
        }
        lower(edge, count);
    }

    private void lower(int edge, long count) {
        if (count >= graph.live.weight(edge)) {
            publisher.withdraw(edge);
            alerts.pairGoes(edge, eventTime());
        }
        graph.lower(edge, count);
    }

    private void load() {
        boolean loaded = false;
        try {
            graph.load();
            alerts.load();
            loaded = true;
        } finally {
            if (!loaded) {
                graph.release();
            }
        }
    }
}
