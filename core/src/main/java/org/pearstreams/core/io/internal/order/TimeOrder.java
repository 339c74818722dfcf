package org.pearstreams.core.io.internal.order;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * Measures how far events are out of time order. Each graph has its own clock, so each is measured alone. Deletes and
 * self-loops are passed over: they move no clock, and are never late.
 */
public final class TimeOrder {
    /**
     * One graph's disorder.
     *
     * @param events how many have a time
     * @param behind how many of those come after a newer one
     * @param worst the furthest that one is behind the newest before it
     */
    public record Lag(String graph, long events, long behind, Duration worst) {}

    private static final class Clock {
        long newest = EdgeEvent.NO_TIME;
        long timed;
        long timeless;
        long behind;
        long worst;
    }

    private final Map<String, Clock> clocks = new LinkedHashMap<>();
    private boolean hasDeletes;

    public void add(EdgeEvent event) {
        boolean delete = event.op() == EdgeEvent.Op.DELETE;
        hasDeletes |= delete;
        if (delete || event.isSelfLoop()) {
            return;
        }
        Clock clock = clocks.computeIfAbsent(event.graph(), graph -> new Clock());
        if (event.ts() == EdgeEvent.NO_TIME) {
            clock.timeless++;
            return;
        }
        clock.timed++;
        if (event.ts() < clock.newest) {
            clock.behind++;
            clock.worst = Math.max(clock.worst, clock.newest - event.ts());
        } else {
            clock.newest = event.ts();
        }
    }

    /** The graphs that are out of order, the furthest first. */
    public List<Lag> lags() {
        return clocks.entrySet().stream()
                .filter(graph -> graph.getValue().behind > 0)
                .map(graph -> lag(graph.getKey(), graph.getValue()))
                .sorted(Comparator.comparing(Lag::worst).reversed())
                .toList();
    }

    /** How many events have no time, in graphs where others have one. */
    public long strays() {
        return clocks.values().stream()
                .mapToLong(clock -> clock.timed > 0 ? clock.timeless : 0)
                .sum();
    }

    /** If so, the events cannot be sorted. */
    public boolean hasDeletes() {
        return hasDeletes;
    }

    private static Lag lag(String graph, Clock clock) {
        return new Lag(graph, clock.timed, clock.behind, Duration.ofMillis(clock.worst));
    }
}
