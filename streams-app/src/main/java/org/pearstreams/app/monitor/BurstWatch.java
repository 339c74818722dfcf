package org.pearstreams.app.monitor;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.Locale;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.stores.Progress;
import org.pearstreams.core.anomaly.Bursts.Role;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;

/**
 * Opens burst alerts as events come, and clears them as event time passes.
 *
 * <p>A burst fades by how far the graph's clock has moved since its last event, and not by where that clock stands, which
 * a producer that runs ahead decides.
 */
final class BurstWatch {
    /** An alert clears below this share of the threshold. */
    private static final double HYSTERESIS = 0.25;

    /** A burst's last event: its time, and the graph's clock and the wall clock when it came. */
    private record Heard(long ts, long clock, long at) {}

    private final StoredGraph graph;
    private final AlertBook book;
    private final Progress progress;
    private final long skew;
    private final long idle;
    private Long2ObjectOpenHashMap<Heard> heard = new Long2ObjectOpenHashMap<>(0);
    private LongOpenHashSet heldBack = new LongOpenHashSet(0);

    BurstWatch(StoredGraph graph, AlertBook book, Progress progress, Config config) {
        this.graph = graph;
        this.book = book;
        this.progress = progress;
        this.skew = config.get(Settings.TIME_FUTURE).toMillis();
        this.idle = config.get(Settings.BURST_FAST).toMillis();
    }

    void observe(int edge, EdgeEvent event, long now) {
        boolean forward = graph.source(edge).equals(event.src());
        int sender = forward ? graph.live.source(edge) : graph.live.target(edge);
        int receiver = forward ? graph.live.target(edge) : graph.live.source(edge);
        graph.observe(edge, sender, receiver, event);
        check(Role.PAIR, edge, event.ts(), now);
        check(Role.SENDER, sender, event.ts(), now);
        check(Role.RECEIVER, receiver, event.ts(), now);
    }

    /** @param ts the event time to put on the records */
    void clearFaded(EventClock clock, long ts, long now) {
        Long2ObjectOpenHashMap<Heard> open = new Long2ObjectOpenHashMap<>(book.openCount());
        for (List<String> subject : book.subjects()) {
            Role role = Role.valueOf(subject.get(0).toUpperCase(Locale.ROOT));
            int id = role == Role.PAIR
                    ? graph.live.edge(subject.get(1), subject.get(2))
                    : graph.live.node(subject.get(1));
            if (id == LiveGraph.ABSENT) {
                book.clear(subject, role == Role.PAIR ? "The pair is gone." : "The node is gone.", ts);
                continue;
            }
            Heard last = heard.getOrDefault(key(role, id), new Heard(ts, ts, now));
            // While the subject is still heard, the clock may only have jumped to a skewed producer's.
            long passed = clock.since(last.clock, now) - (now - last.at < idle ? skew : 0);
            if (passed > 0 && !isHot(graph.bursts.level(role, id, last.ts + passed))) {
                book.clear(subject, "The burst is over: the rate has fallen back.", ts);
            } else {
                open.put(key(role, id), last);
            }
        }
        heard = open;
    }

    /** How many subjects the cap has held back since the last call. */
    int takeHeldBack() {
        int count = heldBack.size();
        heldBack = new LongOpenHashSet(0);
        return count;
    }

    private void check(Role role, int id, long ts, long now) {
        double level = graph.bursts.level(role, id, ts);
        if (!isHot(level)) {
            return;
        }
        heard.put(key(role, id), new Heard(ts, Math.max(ts, progress.time.get()), now));
        if (level < graph.bursts.threshold()) {
            return;
        }
        String label = role.label();
        List<String> subject = role == Role.PAIR
                ? List.of(label, graph.source(id), graph.target(id))
                : List.of(label, graph.live.name(id));
        if (!book.offer(subject, level, () -> graph.bursts.finding(graph.live, role, id, ts), ts)) {
            heldBack.add(key(role, id));
        }
    }

    private boolean isHot(double level) {
        return level >= HYSTERESIS * graph.bursts.threshold();
    }

    private static long key(Role role, int id) {
        return 3L * id + (role == Role.PAIR ? 0 : role == Role.SENDER ? 1 : 2);
    }
}
