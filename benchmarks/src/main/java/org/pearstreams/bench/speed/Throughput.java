package org.pearstreams.bench.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.graph.EdgeEvent;

/** Events a second from a backlog, exactly once: from the app's first commit to the commit of its last event. */
final class Throughput {
    private static final int REPEATS = Integer.getInteger("pear.repeats", 3);
    private static final int LEAST_EVENTS = 1_000_000;
    private static final String HEAP = "2g";

    private Throughput() {}

    static void report(List<Path> files, Path scratch) throws IOException, InterruptedException {
        for (Path file : files) {
            List<EdgeEvent> events = replayed(Events.read(file));
            List<Double> ours = new ArrayList<>();
            List<Double> peers = new ArrayList<>();
            for (int i = 0; i < REPEATS; i++) {
                peers.add(rate(events, scratch, false, false));
                ours.add(rate(events, scratch, true, i == 0));
            }
            double our = Report.quantile(ours, 0.5);
            double peer = Report.quantile(peers, 0.5);
            Report.row(
                    "Events a second, " + file.getFileName(),
                    spread(ours),
                    "counting app, " + spread(peers),
                    Report.times(our / peer));
        }
    }

    private static double rate(List<EdgeEvent> events, Path scratch, boolean ours, boolean toTheEnd)
            throws IOException, InterruptedException {
        try (Site site = new Site(scratch)) {
            long count = site.send(events::forEach);
            try (Child app = ours ? site.service(HEAP) : site.peer(HEAP)) {
                app.await("the first commit", () -> site.inputCommitted() > 0);
                long start = System.nanoTime();
                app.await("the last event", () -> site.hasProcessed(count));
                double seconds = Report.since(start);
                if (toTheEnd) {
                    ObjectNode run = site.awaitRun(app, count);
                    Report.row(
                            Report.number((double) count) + " events in, "
                                    + Report.number(run.get("edges").asDouble()) + " pairs out",
                            Report.seconds(Report.since(start)),
                            "intake alone, " + Report.seconds(seconds),
                            run.get("run") + " runs, " + (int) site.metric("pear_rebalances_total") + " rebalances");
                }
                return count / seconds;
            }
        }
    }

    /** A short file follows itself in time, until it is long enough to measure. */
    private static List<EdgeEvent> replayed(List<EdgeEvent> events) {
        long span = events.stream().mapToLong(EdgeEvent::ts).max().orElseThrow()
                - events.stream().mapToLong(EdgeEvent::ts).min().orElseThrow();
        List<EdgeEvent> all = new ArrayList<>();
        for (int ago = LEAST_EVENTS / events.size(); ago >= 0; ago--) {
            for (EdgeEvent event : events) {
                all.add(EdgeEvent.of(event.src(), event.dst(), event.ts() - ago * span));
            }
        }
        return all;
    }

    private static String spread(List<Double> rates) {
        return Report.number(Report.quantile(rates, 0.5)) + " (" + Report.number(Collections.min(rates)) + " to "
                + Report.number(Collections.max(rates)) + ")";
    }
}
