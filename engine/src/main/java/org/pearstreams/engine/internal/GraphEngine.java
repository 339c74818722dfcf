package org.pearstreams.engine.internal;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.alerts.Alerts;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.answers.Mutes;
import org.pearstreams.engine.internal.answers.Trail;
import org.pearstreams.engine.internal.contacts.Contacts;
import org.pearstreams.engine.internal.detect.Detector;
import org.pearstreams.engine.internal.detect.DetectorType;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.detect.HeavyDetector;
import org.pearstreams.engine.internal.detect.Insert;
import org.pearstreams.engine.internal.history.Timelines;
import org.pearstreams.engine.internal.incidents.Desk;
import org.pearstreams.engine.internal.incidents.Incidents;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.run.PairPublisher;
import org.pearstreams.engine.internal.run.Phase;
import org.pearstreams.engine.internal.run.RunCycle;
import org.pearstreams.engine.internal.run.RunRecords;
import org.pearstreams.engine.internal.run.Worker;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.Capacity;
import org.pearstreams.engine.internal.state.EventClock;
import org.pearstreams.engine.internal.state.GuardedTime;
import org.pearstreams.engine.internal.state.LivePattern;
import org.pearstreams.engine.internal.state.Memories;
import org.pearstreams.engine.internal.state.Memory;
import org.pearstreams.engine.internal.state.Progress;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.state.StoredGraph;
import org.pearstreams.engine.internal.state.Window;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;

/**
 * One graph's life. Its host calls it from one thread at a time, and tells it the host's own time as {@code now}: the wall
 * clock in the service, and event time in a replay. That time spaces runs and updates, and says when the input is idle.
 *
 * <p>The store is whole only just after {@link #flush}. An engine that is made on such a store goes on as this one would.
 */
public final class GraphEngine {
    private static final long EMPTY_MILLIS = Duration.ofDays(7).toMillis();
    private static final int PAIRS_LOOKED_AT_FOR_AN_EVENT = 1000;
    private static final double SHARE_WORTH_A_PASS = 0.01;
    private static final double MOST_OF_CAPACITY = 1.01;

    /** This many of a gathering's pairs are ordinary events. */
    private static final int SMALL_GATHERING = 2;

    private final GraphStore store;
    private final Capacity capacity;
    private final Outlet outlet;
    private final Progress progress;
    private final EventClock clock;
    private final StoredGraph graph;
    private final Contacts contacts;
    private final Timelines timelines;
    private final boolean keepsTimelines;
    private final Desk desk;
    private final Window window;
    private final Alerts alerts;
    private final PairPublisher pairs;
    private final RunCycle cycle;
    private final GraphView view;
    private final int mostPairs;
    private long timesFull;
    private boolean hasNotedLate;

    /**
     * Loads what the store holds, and writes nothing.
     *
     * @param inputs how many ordered sources the events come from, such as a topic's partitions
     */
    public GraphEngine(
            GraphStore store,
            SettingValues settings,
            List<DetectorType> kinds,
            Capacity capacity,
            Worker worker,
            Outlet outlet,
            int inputs,
            long now) {
        this.store = store;
        this.capacity = capacity;
        this.outlet = outlet;
        mostPairs = settings.get(EngineSettings.LIMIT_PAIRS);
        progress = new Progress(store, EventClock.reach(settings), now);
        clock = new EventClock(progress, settings, inputs, now);

        LiveGraph live = new LiveGraph();
        LivePattern pattern = new LivePattern(live, store);
        contacts = new Contacts(live, progress, settings);
        Map<String, Detector> detectors = Detectors.create(kinds, live, pattern, settings);
        Map<String, Memory> memories = new LinkedHashMap<>(detectors);
        memories.values().removeIf(memory -> memory == Detectors.OFF);
        memories.put(Contacts.NAME, contacts);
        timelines = new Timelines(live, progress, store);
        keepsTimelines = outlet.showsTimelines();
        if (keepsTimelines) {
            memories.put(Timelines.NAME, timelines);
        }
        graph = new StoredGraph(live, pattern, new Memories(store, memories, outlet::note), store, capacity);
        Mutes mutes = new Mutes(store);
        Incidents incidents = new Incidents(
                store, progress, contacts::areTied, mutes, settings.get(EngineSettings.RETENTION), outlet, now);
        desk = new Desk(incidents, mutes, new Trail(store));
        alerts = new Alerts(detectors, store, progress, incidents, settings, outlet, now);

        pairs = new PairPublisher(
                store.graph(), graph, progress, alerts.book(HeavyDetector.TYPE.kind()), settings, outlet);
        RunRecords runs = new RunRecords(store, alerts, outlet);
        cycle = new RunCycle(graph, progress, alerts, pairs, runs, settings, worker, now);
        view = new GraphView(graph, progress, alerts, pairs, runs, cycle, desk, timelines);

        graph.load(now);
        window = new Window(settings.get(EngineSettings.WINDOW), graph, store, progress);
    }

    public GraphView view() {
        return view;
    }

    /** Takes an event between two different nodes, from one of the inputs. */
    public Fate apply(Change change, int input, long now) {
        Fate fate = change.event().op() == EdgeEvent.Op.INSERT ? insert(change, input, now) : delete(change);
        if (fate == Fate.COUNTED || fate == Fate.LATE) {
            progress.events += fate == Fate.COUNTED ? 1 : 0;
            progress.late += fate == Fate.LATE ? 1 : 0;
            cycle.changed();
        }
        return fate;
    }

    /** Carries out an operator's action, and says whether it was new. */
    public boolean act(Action action, long now) {
        return desk.take(action, now);
    }

    /** Some input is held back, so its silence means nothing. */
    public void expectBacklog(long now) {
        clock.expectBacklog(now);
    }

    /** Much more input waits behind the last event, so a run that is due may wait too. */
    public void yieldToBacklog(long now) {
        cycle.yieldToBacklog(now);
    }

    /** The small chores that follow the host's time. Says whether there is {@link #work} to do. */
    public boolean tick(long now) {
        clock.tick(now);
        window.advance(clock.watermark(now));
        if (window.hasExpired() && cycle.phase() != Phase.EXPIRING) {
            cycle.changed();
        }
        alerts.tick(now, clock.silence(now));
        cycle.startIfDue(now);
        graph.tick(now);
        return graph.isMigrating() || cycle.phase() != Phase.IDLE;
    }

    /** Lets the next tick send every update and start any run that is due, whatever their intervals. */
    public void hurry() {
        alerts.hurry();
        cycle.hurry();
    }

    /** Takes the run a slice further, and says whether more is left. */
    public boolean work(Slice slice, long now) {
        cycle.work(slice, each -> window.expire(each, this::expire), now);
        if (graph.isMigrating() && graph.migrate(slice)) {
            outlet.note("all its pairs have moved to the new stored format");
        }
        return graph.isMigrating() || cycle.phase() != Phase.IDLE;
    }

    /** Writes all that has changed. The host calls it before each commit. */
    public void flush() {
        timelines.flush();
        graph.flush();
        window.flush();
        alerts.flush();
        progress.flush();
    }

    /** Removes every trace of a graph that has been empty for a week, and says whether it did. Close it then. Mutes keep it, and incidents do for their retention. */
    public boolean eraseIfAbandoned(long now) {
        if (graph.live.edgeCount() > 0
                || cycle.isDue()
                || !desk.mutes().isEmpty()
                || now - progress.runAt
                        < Math.max(EMPTY_MILLIS, desk.incidents().keptMillis())) {
            return false;
        }
        flush();
        if (!store.isEmpty(Section.ALERT)) {
            return false;
        }
        alerts.incidents().erase();
        Stream.of(Section.values()).forEach(store::erase);
        outlet.run(null);
        return true;
    }

    /** Ends any run, and gives the capacity back. */
    public void close() {
        cycle.cancel();
        graph.release();
    }

    private Fate insert(Change change, int input, long now) {
        EdgeEvent event = change.event();
        int place = progress.gathering.join(event);
        // Before any refusal: a full graph whose clock stood still would never empty.
        if (place == 0 && event.ts() > progress.cutoff) {
            clock.saw(input, event.ts(), change.timed(), now);
            alerts.advance();
        }
        Fate fate = admit(event, now);
        if (fate != Fate.COUNTED) {
            return fate;
        }
        int sender = graph.live.addNode(event.src());
        int receiver = graph.live.addNode(event.dst());
        int known = graph.live.edge(sender, receiver);
        long before = known == LiveGraph.ABSENT ? 0 : graph.live.weight(known);
        int edge = graph.raise(sender, receiver, known, event.count());
        window.add(edge, before, event);
        progress.latest = Math.max(progress.latest, event.ts());
        if (keepsTimelines) {
            timelines.inserted(edge, sender, receiver, event.ts(), event.count(), before == 0);
        }
        int gathering = place < SMALL_GATHERING ? 0 : progress.gathering.id();
        alerts.inserted(new Insert(
                edge,
                sender,
                receiver,
                event.ts(),
                event.count(),
                before,
                gathering,
                progress.gathering.isAmongRecipients(),
                window.votedStart(),
                window.holdsExpired(edge),
                contacts.observe(edge, sender, receiver, event.ts(), before)));
        return fate;
    }

    private Fate delete(Change change) {
        int edge = graph.live.edge(change.event().src(), change.event().dst());
        long count = edge == LiveGraph.ABSENT ? 0 : window.cancel(edge, change);
        if (count > 0) {
            lower(edge, count);
        }
        return Fate.COUNTED;
    }

    private Fate admit(EdgeEvent event, long now) {
        boolean needsRoom = event.ts() > progress.cutoff
                && room() != Fate.COUNTED
                && graph.live.edge(event.src(), event.dst()) == LiveGraph.ABSENT;
        if (needsRoom) {
            makeRoom(now);
        }
        if (event.ts() <= progress.cutoff) {
            noteLate(event);
            return Fate.LATE;
        }
        // The events that vote on a leap must not be refused for the room that it is about to make.
        boolean onCredit = needsRoom
                && window.isOn()
                && clock.isLeap(event.ts())
                && graph.live.edgeCount() < (long) mostPairs + 2 * GuardedTime.VOTES
                && capacity.shareUsed() < MOST_OF_CAPACITY;
        return needsRoom && !onCredit ? room() : Fate.COUNTED;
    }

    private void noteLate(EdgeEvent event) {
        if (!hasNotedLate) {
            hasNotedLate = true;
            outlet.note(
                    "an event of " + Json.time(event.ts()) + " is late and left out, as the window starts at "
                            + Json.time(progress.cutoff)
                            + ". More may follow. Send history in order of time, and before anything newer or to another graph");
        }
    }

    private Fate room() {
        if (graph.live.edgeCount() >= mostPairs) {
            return Fate.OVER_THE_LIMIT;
        }
        return capacity.hasRoom() ? Fate.COUNTED : Fate.OUT_OF_ROOM;
    }

    /** A full graph expires what it can before it refuses a pair. A pass looks at every pair, so passes are spaced. */
    private void makeRoom(long now) {
        long watermark = clock.watermark(now);
        if (++timesFull * PAIRS_LOOKED_AT_FOR_AN_EVENT >= graph.live.edgeLimit()
                || window.shareBehind(watermark) >= SHARE_WORTH_A_PASS) {
            timesFull = 0;
            window.advance(watermark);
        }
        if (window.hasExpired()) {
            cycle.changed();
            window.expire(Slice.untimed(), this::expire);
        }
    }

    private void expire(int edge, long count) {
        if (count >= graph.live.weight(edge)) {
            outlet.pairExpired();
        }
        lower(edge, count);
    }

    private void lower(int edge, long count) {
        if (count >= graph.live.weight(edge)) {
            alerts.pairGoes(graph.live, edge);
            pairs.withdraw(edge);
        }
        graph.lower(edge, count);
    }
}
