package org.pearstreams.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.stores.InputMarks;
import org.pearstreams.app.stores.Parking;
import org.pearstreams.app.stores.StoredSettings;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.Fate;
import org.pearstreams.engine.internal.GraphEngine;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.run.Worker;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.state.Capacity;
import org.pearstreams.engine.internal.state.StoredSize;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.KeyValues;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens and closes the graphs of one process, within its limits. All stream threads share it. */
public final class GraphOpener {
    private static final Logger LOG = LoggerFactory.getLogger(GraphOpener.class);

    private final Config config;
    private final StoredSettings storedSettings;
    private final Meters meters;
    private final Monitors monitors;
    private final Capacity capacity;
    private final Worker worker;
    private final int inputPartitions;

    /** It is told how many partitions the input topic had at start-up. */
    public GraphOpener(
            Config config, Meters meters, Monitors monitors, Capacity capacity, Worker worker, int inputPartitions) {
        this.config = config;
        storedSettings = StoredSettings.of(config);
        this.meters = meters;
        this.monitors = monitors;
        this.capacity = capacity;
        this.worker = worker;
        this.inputPartitions = inputPartitions;
    }

    GraphMonitor open(GraphStore store, Consumer<Output> out, long now) {
        storedSettings.check(store);
        GraphMonitor monitor = load(store, capacity, out, now);
        monitors.add(monitor);
        return monitor;
    }

    /** A worker opens it. Settings that do not fit its state are refused at once. */
    Arrival openLater(GraphStore store, StoredSize size, Parking parking, Consumer<Output> out, long now) {
        storedSettings.check(store);
        // Or other graphs would fill its room meanwhile.
        Arrival arrival = new Arrival(parking, capacity.withAdvance(size.bytes()));
        monitors.expect(store.graph(), arrival);
        LOG.info("graph {} is being rebuilt from its store, and its events wait", Text.quoted(store.graph()));
        Supplier<GraphMonitor> load = () -> {
            arrival.capacity.setAdvance(size.wholeBytes(store));
            return load(store, arrival.capacity, out, now);
        };
        Runnable rebuild = () -> arrival.rebuild(load, monitor -> {
            monitors.add(monitor);
            monitors.stopExpecting(store.graph(), arrival);
            LOG.info("graph {} is rebuilt", Text.quoted(store.graph()));
        });
        arrival.follow(worker.submit(size.pairs(), () -> rebuild));
        return arrival;
    }

    void caughtUp(Arrival arrival) {
        monitors.caughtUp(arrival);
    }

    void abandon(String graph, Arrival arrival) {
        caughtUp(arrival);
        GraphMonitor shown = arrival.abandon();
        monitors.stopExpecting(graph, arrival);
        if (shown != null) {
            close(shown);
        }
    }

    private GraphMonitor load(GraphStore store, Capacity room, Consumer<Output> out, long now) {
        Outlet outlet = new TopicOutlet(store.graph(), out, meters);
        return new GraphMonitor(
                store,
                storedSettings,
                new GraphEngine(store, config, Detectors.ALL, room, worker, outlet, inputPartitions, now),
                new LearningLog(store.graph(), monitors.size() >= GraphGauges.LABELLED_GRAPHS));
    }

    void close(GraphMonitor monitor) {
        monitors.remove(monitor);
        monitor.close();
    }

    InputWatch watchInput(KeyValues store) {
        return new InputWatch(new InputMarks(GraphStore.ofTask(store)), meters, monitors, Topic.EDGES.nameIn(config));
    }

    IncidentOutbox outbox(KeyValues store, Consumer<Output> out) {
        return new IncidentOutbox(GraphStore.ofTask(store), monitors.incidentGate(), out);
    }

    boolean hasRoomForGraph() {
        return monitors.size() < config.get(Settings.LIMIT_GRAPHS) && capacity.hasRoom();
    }

    /** Why this event's graph, which is new, does not fit; or null if it does. */
    @Nullable
    Output refuseGraph(Routed.Event event) {
        int most = config.get(Settings.LIMIT_GRAPHS);
        if (monitors.size() >= most) {
            return letter(
                    event,
                    Meters.TOO_MANY_GRAPHS,
                    "this instance has " + most + " graphs, the most that " + Settings.LIMIT_GRAPHS.name() + " allows");
        }
        return capacity.hasRoom()
                ? null
                : letter(event, Meters.TOO_MANY_GRAPHS, "the heap holds no more graphs. Give Java a larger one");
    }

    Output refusePair(Routed.Event event, Fate fate) {
        Setting<Integer> limit = EngineSettings.LIMIT_PAIRS;
        return letter(
                event,
                Meters.TOO_MANY_PAIRS,
                fate == Fate.OVER_THE_LIMIT
                        ? "the graph has " + config.get(limit) + " pairs, the most that " + limit.name() + " allows"
                        : "the heap holds no more pairs. Give Java a larger one, or set "
                                + EngineSettings.WINDOW.name());
    }

    private Output letter(Routed.Event routed, String code, String reason) {
        Origin origin = routed.origin();
        return new DeadLetter(code, reason, Topic.EDGES.nameIn(config), origin.partition(), origin.offset())
                .of(routed.event().graph().getBytes(UTF_8), Json.event(routed.event()), List.of());
    }
}
