package org.pearstreams.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.Json;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.app.stores.InputMarks;

/** The graphs of one Kafka Streams task, which take turns on its thread. */
public final class GraphTask implements AutoCloseable {
    private final KeyValueStore<Bytes, byte[]> store;
    private final Instance instance;
    private final Consumer<Output> out;
    private final LongSupplier wallClock;
    private final InputWatch input;
    private final Map<String, GraphMonitor> monitors = new HashMap<>();
    /** The graphs with a run under way, next in turn first. */
    private final Set<GraphMonitor> busy = new LinkedHashSet<>();

    public GraphTask(
            KeyValueStore<Bytes, byte[]> store, Instance instance, Consumer<Output> out, LongSupplier wallClock) {
        this.store = store;
        this.instance = instance;
        this.out = out;
        this.wallClock = wallClock;
        this.input = new InputWatch(new InputMarks(GraphStore.ofTask(store)), instance);
    }

    /** Rebuilds every graph that the store holds, whatever the limits are now. It writes nothing. */
    public void load() {
        input.load();
        GraphStore.all(store).forEach(graph -> open(graph, false));
    }

    public boolean hasGraphs() {
        return !monitors.isEmpty();
    }

    public void apply(Routed routed) {
        if (routed instanceof Routed.Event event && input.isNew(event.origin())) {
            applyEvent(event);
        } else if (routed instanceof Routed.Letter letter && input.isNew(letter.origin())) {
            send(letter.letter());
        } else if (routed instanceof Routed.Reading reading) {
            input.follow(reading, hasGraphs());
        }
    }

    public void tick(long now) {
        for (GraphMonitor monitor : List.copyOf(monitors.values())) {
            if (monitor.tick(now)) {
                busy.add(monitor);
            } else if (monitor.dropIfAbandoned(now)) {
                monitors.remove(monitor.graph());
                close(monitor);
            }
        }
    }

    public boolean isBusy() {
        return !busy.isEmpty();
    }

    /** Gives the busy graphs a turn each, until the slice is used up. */
    public void work(Slice slice, long now) {
        for (int turns = busy.size(); turns > 0; turns--) {
            GraphMonitor next = busy.iterator().next();
            busy.remove(next);
            if (next.work(slice, now)) {
                busy.add(next);
            }
            if (slice.isOver()) {
                return;
            }
        }
    }

    @Override
    public void close() {
        monitors.values().forEach(this::close);
        monitors.clear();
        busy.clear();
        input.close();
    }

    private GraphMonitor open(GraphStore graph, boolean isNew) {
        GraphMonitor monitor = new GraphMonitor(graph, isNew, instance, out, wallClock);
        monitors.put(graph.graph(), monitor);
        instance.monitors().add(monitor);
        return monitor;
    }

    private void close(GraphMonitor monitor) {
        instance.monitors().remove(monitor);
        monitor.close();
    }

    private void applyEvent(Routed.Event routed) {
        GraphMonitor monitor = monitors.get(routed.event().graph());
        if (monitor == null) {
            String refusal = refusalOfGraph();
            if (refusal != null) {
                refuse(routed, Meters.TOO_MANY_GRAPHS, refusal);
                return;
            }
            monitor = open(new GraphStore(store, routed.event().graph()), true);
        }
        String refusal = monitor.apply(routed, wallClock.getAsLong());
        if (refusal != null) {
            refuse(routed, Meters.TOO_MANY_PAIRS, refusal);
        }
    }

    private @Nullable String refusalOfGraph() {
        int most = instance.config().get(Settings.LIMIT_GRAPHS);
        if (instance.monitors().size() >= most) {
            return "this instance has " + most + " graphs, the most that " + Settings.LIMIT_GRAPHS.name() + " allows";
        }
        return instance.capacity().hasRoom() ? null : "the heap holds no more graphs. Give Java a larger one";
    }

    private void refuse(Routed.Event routed, String code, String reason) {
        Origin origin = routed.origin();
        send(new DeadLetter(code, reason, Topic.EDGES.nameIn(instance.config()), origin.partition(), origin.offset())
                .of(routed.event().graph().getBytes(UTF_8), Json.event(routed.event()), List.of()));
    }

    private void send(Output letter) {
        instance.meters().deadLetters(DeadLetter.text(letter, DeadLetter.CODE)).increment();
        Output fitted = instance.deadLetters().fit(letter);
        if (fitted != null) {
            out.accept(fitted);
        }
    }
}
