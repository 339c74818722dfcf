package org.pearstreams.app.monitor;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.Fate;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.KeyValues;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The graphs of one Kafka Streams task, which take turns on its thread. */
public final class GraphTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GraphTask.class);

    private final KeyValues store;
    private final GraphOpener opener;
    private final Meters meters;
    private final DeadLetterLimits letters;
    private final IncidentOutbox out;
    private final InputWatch input;
    private final Arrivals arrivals;
    private final Map<String, GraphMonitor> monitors = new HashMap<>();
    private final Set<GraphMonitor> unflushed = new HashSet<>();

    /** The graphs with a run under way, next in turn first. */
    private final Set<GraphMonitor> busy = new LinkedHashSet<>();

    public GraphTask(
            KeyValues store, GraphOpener opener, Meters meters, DeadLetterLimits letters, Consumer<Output> out) {
        this.store = store;
        this.opener = opener;
        this.meters = meters;
        this.letters = letters;
        this.out = opener.outbox(store, out);
        this.input = opener.watchInput(store);
        arrivals = new Arrivals(opener, new CatchingUp());
    }

    /** Rebuilds every graph that the store holds, whatever the limits are now. It writes nothing. */
    public void load(long now) {
        input.load();
        out.load();
        arrivals.load(store, out, now);
    }

    public boolean hasGraphs() {
        return !monitors.isEmpty() || !arrivals.isEmpty();
    }

    public void apply(Routed routed, long now) {
        if (routed instanceof Batch batch) {
            apply(batch, now);
        } else if (routed instanceof Routed.Event event) {
            apply(new Batch(List.of(event), false), now);
        } else if (routed instanceof Routed.Letter letter && input.isNew(letter.origin())) {
            send(letter.letter());
        } else if (routed instanceof Routed.Reading reading) {
            input.follow(reading, hasGraphs());
        } else if (routed instanceof Routed.Answer answer && arrivals.holds(answer.graph())) {
            arrivals.park(answer.graph(), answer, now);
        } else if (routed instanceof Routed.Answer answer) {
            act(answer.graph(), answer.action(), now);
        } else if (routed instanceof Routed.Waiting) {
            monitors.values().forEach(monitor -> monitor.expectBacklog(now));
        }
    }

    public void tick(long now) {
        out.tick();
        for (GraphMonitor monitor : List.copyOf(monitors.values())) {
            unflushed.add(monitor);
            if (monitor.tick(now)) {
                busy.add(monitor);
            } else if (monitor.eraseIfAbandoned(now)) {
                monitors.remove(monitor.graph());
                unflushed.remove(monitor);
                opener.close(monitor);
            }
        }
    }

    public boolean isBusy() {
        return !busy.isEmpty() || arrivals.isBusy();
    }

    /** Gives the busy graphs a turn each, until the slice is used up. */
    public void work(Slice slice, long now) {
        arrivals.work(slice, now);
        for (int turns = busy.size(); turns > 0; turns--) {
            GraphMonitor next = busy.iterator().next();
            busy.remove(next);
            unflushed.add(next);
            if (next.work(slice, now)) {
                busy.add(next);
            }
            if (slice.isOver()) {
                return;
            }
        }
    }

    /** Writes all that has changed. Call it before each commit. */
    public void flush() {
        input.flush();
        unflushed.forEach(GraphMonitor::flush);
        unflushed.clear();
    }

    @Override
    public void close() {
        arrivals.close();
        monitors.values().forEach(opener::close);
        monitors.clear();
        unflushed.clear();
        busy.clear();
        input.close();
    }

    private void apply(Batch batch, long now) {
        meters.batchSizes.saw(batch.events().size());
        GraphMonitor monitor = null;
        for (Routed.Event event : batch.events()) {
            if (!input.isNew(event.origin())) {
                continue;
            }
            if (monitor == null || !monitor.graph().equals(event.event().graph())) {
                monitor = monitorFor(event, now);
                if (monitor != null) {
                    touch(monitor, batch, now);
                }
            }
            if (monitor != null) {
                applyEvent(monitor, event, now);
            }
        }
        arrivals.endBatch(batch.isBacklog(), now);
    }

    /** Null where the event is parked or refused. */
    private @Nullable GraphMonitor monitorFor(Routed.Event event, long now) {
        String graph = event.event().graph();
        GraphMonitor monitor = monitors.get(graph);
        if (monitor != null) {
            return monitor;
        }
        if (arrivals.holds(graph)) {
            arrivals.park(event);
            return null;
        }
        Output refusal = opener.refuseGraph(event);
        if (refusal != null) {
            send(refusal);
            return null;
        }
        return open(graph, now);
    }

    private void touch(GraphMonitor monitor, Batch batch, long now) {
        unflushed.add(monitor);
        if (batch.isBacklog()) {
            monitor.yieldToBacklog(now);
        }
    }

    private void applyEvent(GraphMonitor monitor, Routed.Event event, long now) {
        Fate fate = monitor.apply(event, now);
        switch (fate) {
            case COUNTED -> meters.events.increment();
            case LATE -> meters.lateEvents.increment();
            case OVER_THE_LIMIT, OUT_OF_ROOM -> send(opener.refusePair(event, fate));
        }
    }

    /** A mute may come before its graph's first event. */
    private void act(String graph, Action action, long now) {
        GraphMonitor monitor = monitors.get(graph);
        boolean opens = action.verb() == Action.Verb.MUTE;
        if (monitor == null && !(opens && opener.hasRoomForGraph())) {
            LOG.warn(
                    "there is no {}graph {}, so this action is dropped: {}",
                    opens ? "room for " : "",
                    Text.quoted(graph),
                    Text.printable(action.json().toString()));
            return;
        }
        act(monitor == null ? open(graph, now) : monitor, action, now);
    }

    private void act(GraphMonitor monitor, Action action, long now) {
        unflushed.add(monitor);
        if (monitor.act(action, now)) {
            LOG.info(
                    "action on graph {}: {}",
                    Text.quoted(monitor.graph()),
                    Text.printable(action.json().toString()));
        }
    }

    private GraphMonitor open(String graph, long now) {
        GraphMonitor monitor = opener.open(new GraphStore(store, graph), out, now);
        monitors.put(graph, monitor);
        return monitor;
    }

    private void send(Output letter) {
        meters.deadLetters(DeadLetter.text(letter, DeadLetter.CODE)).increment();
        Output fitted = letters.fit(letter);
        if (fitted != null) {
            out.accept(fitted);
        }
    }

    /** What was parked has passed the input's marks already. */
    private final class CatchingUp implements Arrivals.Host {
        @Override
        public void apply(GraphMonitor monitor, Routed parked, long now) {
            if (parked instanceof Batch batch) {
                touch(monitor, batch, now);
                batch.events().forEach(event -> applyEvent(monitor, event, now));
            } else if (parked instanceof Routed.Answer answer) {
                act(monitor, answer.action(), now);
            }
        }

        @Override
        public void adopt(GraphMonitor monitor) {
            monitors.put(monitor.graph(), monitor);
        }
    }
}
