package org.pearstreams.bench.anomalies;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.pearstreams.core.anomaly.BurstParameters;
import org.pearstreams.core.anomaly.Bursts;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.Replay;

/** Counts the episodes of burst alerts that the engine opens on one graph's events. */
final class BurstReplay {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();
    private static final int FLOOD = 300;

    /** No run bears on a burst. */
    private static final Duration RARELY = Duration.ofDays(36_500);

    private final Set<List<Object>> episodes = new HashSet<>();
    private final Set<List<String>> open = new HashSet<>();
    private final Replay replay;
    private final EdgeEvent last;

    /** Replays the events, which are in time order. */
    BurstReplay(List<EdgeEvent> events, double threshold) {
        replay = new Replay(Map.of("pear.burst.threshold", String.valueOf(threshold)), RARELY, alert -> {
            if (alert.kind().equals("burst")) {
                episodes.add(List.of(alert.subject(), alert.openedAt()));
                if (alert.isOpen()) {
                    open.add(alert.subject());
                } else {
                    open.remove(alert.subject());
                }
            }
        });
        events.forEach(replay::add);
        last = events.get(events.size() - 1);
    }

    /** The days on which there was an event. */
    static long days(List<EdgeEvent> events) {
        return events.stream()
                .filter(BurstReplay::counts)
                .mapToLong(event -> Math.floorDiv(event.ts(), DAY_MILLIS))
                .distinct()
                .count();
    }

    /** One for each event, from those before it. */
    static double[] scores(List<EdgeEvent> events) {
        LiveGraph graph = new LiveGraph();
        Bursts bursts = new Bursts(BurstParameters.DEFAULTS);
        double[] scores = new double[events.size()];
        for (int i = 0; i < scores.length; i++) {
            EdgeEvent event = events.get(i);
            if (counts(event)) {
                int edge = graph.add(event.src(), event.dst(), event.count());
                scores[i] = bursts.observe(
                        edge, graph.node(event.src()), graph.node(event.dst()), event.ts(), event.count());
            }
        }
        return scores;
    }

    int alerts() {
        return episodes.size();
    }

    /** Lets a sender write to a new receiver every second; returns the first event after which it has an open alert. */
    OptionalInt flood(String sender) {
        for (int sent = 1; sent <= FLOOD; sent++) {
            replay.add(new EdgeEvent(
                    last.graph(),
                    sender,
                    sender + " flood " + sent,
                    last.ts() + 1_000L * sent,
                    1,
                    EdgeEvent.Op.INSERT));
            if (open.contains(List.of(Bursts.Role.SENDER.label(), sender))) {
                return OptionalInt.of(sent);
            }
        }
        return OptionalInt.empty();
    }

    private static boolean counts(EdgeEvent event) {
        return !event.isSelfLoop() && event.op() == EdgeEvent.Op.INSERT;
    }
}
