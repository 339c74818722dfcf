package org.pearstreams.app.cli;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.Durations;
import org.pearstreams.core.io.internal.order.SortedEvents;

/** How often a replay can afford a run. A run's cost grows with the graph, so a larger file gets fewer. */
final class RunSchedule {
    private static final long RUNS_TIMES_EVENTS = 10_000_000;
    private static final long FEWEST_RUNS = 20;
    private static final long MOST_RUNS = 200;
    private static final int SAMPLE = 10_000;
    private static final List<Duration> STEPS = Stream.of(
                    "30s", "1m", "5m", "15m", "1h", "3h", "6h", "12h", "1d", "2d", "7d", "14d", "30d", "90d", "365d")
            .map(Durations::parse)
            .toList();

    private RunSchedule() {}

    static Duration of(SortedEvents events) {
        long runs = Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, RUNS_TIMES_EVENTS / Math.max(1, events.size())));
        long least = span(events) / runs;
        return STEPS.stream()
                .filter(step -> step.toMillis() >= least)
                .findFirst()
                .orElse(STEPS.get(STEPS.size() - 1));
    }

    /** Without the first and last hundredth of the times, and at least one of each, as those may be strays. */
    private static long span(SortedEvents events) {
        int stride = Math.max(1, events.size() / SAMPLE);
        long[] times = IntStream.range(0, events.size() / stride)
                .mapToObj(i -> events.get(i * stride).event())
                .filter(event -> event.op() == EdgeEvent.Op.INSERT)
                .mapToLong(EdgeEvent::ts)
                .sorted()
                .toArray();
        int strays = Math.max(1, times.length / 100);
        return times.length <= 2 * strays ? 0 : times[times.length - 1 - strays] - times[strays];
    }
}
