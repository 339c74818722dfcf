package org.pearstreams.app.monitor;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.Parking;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.state.StoredSize;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.KeyValues;

/**
 * Rebuilds a task's graphs. The smallest are rebuilt at once. Workers rebuild the others, whose input is parked
 * meanwhile, so that the stream thread goes on with other graphs and keeps no transaction open.
 */
final class Arrivals {
    /** About a quarter of a second's work. */
    private static final int PAIRS_AT_ONCE = 100_000;

    /** More is taken than parked, so a graph catches up however fast its input comes. */
    private static final int TAKEN_FOR_EACH_PARKED = 2;

    /** The task's side. */
    interface Host {
        void apply(GraphMonitor monitor, Routed parked, long now);

        void adopt(GraphMonitor monitor);
    }

    private final GraphOpener opener;
    private final Host host;
    private final Map<String, Arrival> byGraph = new LinkedHashMap<>();
    private final Map<String, List<Routed.Event>> toPark = new HashMap<>();

    Arrivals(GraphOpener opener, Host host) {
        this.opener = opener;
        this.host = host;
    }

    /** It writes nothing. */
    void load(KeyValues store, Consumer<Output> out, long now) {
        record Stored(GraphStore graph, StoredSize size) {}
        List<Stored> all = GraphStore.all(store).stream()
                .map(graph -> new Stored(graph, StoredSize.of(graph)))
                .sorted(Comparator.comparingInt(each -> each.size.pairs()))
                .toList();
        long pairs = 0;
        for (Stored each : all) {
            pairs += each.size.pairs();
            // A graph's store is for one thread at a time.
            Parking parking = new Parking(new GraphStore(store, each.graph.graph()));
            if (pairs <= PAIRS_AT_ONCE && parking.isEmpty()) {
                host.adopt(opener.open(each.graph, out, now));
            } else {
                byGraph.put(each.graph.graph(), opener.openLater(each.graph, each.size, parking, out, now));
            }
        }
    }

    boolean isEmpty() {
        return byGraph.isEmpty();
    }

    boolean holds(String graph) {
        return byGraph.containsKey(graph);
    }

    /** It is stored at {@link #endBatch}. */
    void park(Routed.Event event) {
        toPark.computeIfAbsent(event.event().graph(), graph -> new ArrayList<>())
                .add(event);
    }

    void endBatch(boolean isBacklog, long now) {
        toPark.forEach((graph, events) -> park(graph, new Batch(events, isBacklog), now));
        toPark.clear();
    }

    void park(String graph, Routed routed, long now) {
        requireNonNull(byGraph.get(graph)).parking.add(routed);
        for (int left = TAKEN_FOR_EACH_PARKED; left > 0; left--) {
            advance(graph, now);
        }
    }

    /** Whether a graph has been rebuilt, so that there is {@link #work}. */
    boolean isBusy() {
        return byGraph.values().stream().anyMatch(arrival -> arrival.monitor() != null);
    }

    void work(Slice slice, long now) {
        for (String graph : List.copyOf(byGraph.keySet())) {
            while (advance(graph, now)) {
                if (!slice.spend()) {
                    return;
                }
            }
        }
    }

    void close() {
        byGraph.forEach(opener::abandon);
        byGraph.clear();
    }

    /** Takes a rebuilt graph a step further, and says whether it did. */
    private boolean advance(String graph, long now) {
        Arrival arrival = byGraph.get(graph);
        GraphMonitor monitor = arrival == null ? null : arrival.monitor();
        if (arrival == null || monitor == null) {
            return false;
        }
        // The time that it waited was no silence.
        monitor.expectBacklog(now);
        if (!arrival.parking.isEmpty()) {
            host.apply(monitor, arrival.parking.take(), now);
        }
        if (arrival.parking.isEmpty()) {
            byGraph.remove(graph);
            opener.caughtUp(arrival);
            host.adopt(monitor);
        }
        return true;
    }
}
