package org.pearstreams.bench.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.graph.EdgeEvent;

/** A generated graph as large as the paper's largest, in the service, which is killed and restored. */
final class Largest {
    private static final int NODES = Integer.getInteger("pear.largest.nodes", 2_600_000);
    private static final String HEAP = System.getProperty("pear.largest.heap", "8g");
    private static final String RELEASES_HEAP = "12g";
    private static final String NO_RUN = "pear.run.interval=1d";

    private record Times(double intake, double restore, double run) {}

    private Largest() {}

    static void reportAssign(Path scratch) throws IOException, InterruptedException {
        Path file = scratch.resolve("pairs.csv");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println("src,dst");
            Events.clustered(NODES, event -> out.println(event.src() + "," + event.dst()));
        }
        Report.row(
                "`pear assign`, " + Report.number(NODES) + " nodes, 4 GB",
                Report.seconds(WholeProcess.assign(Child.root(), file, "4g", scratch)),
                "",
                "");
    }

    /** @param release a checkout to measure beside this one */
    static void report(@Nullable Path release, Path scratch) throws IOException, InterruptedException {
        Times ours = measure(Child.root(), HEAP, true, scratch);
        if (release != null) {
            Times theirs = measure(release, RELEASES_HEAP, false, scratch);
            Report.besideRelease("Intake", ours.intake, theirs.intake);

            Report.besideRelease("A restore with no local state", ours.restore, theirs.restore);
            Report.besideRelease("The first run", ours.run, theirs.run);
        }
    }

    /** @param keepsState whether its local state is of use after SIGKILL */
    private static Times measure(Path root, String heap, boolean keepsState, Path scratch)
            throws IOException, InterruptedException {
        try (Site site = new Site(scratch)) {
            long events = site.send(sink -> Events.clustered(NODES, sink));
            long start = System.nanoTime();
            double intake;
            // The graph is killed before any run sees much of it, so the restored service has every pair to send.
            try (Child service = site.service(root, heap, NO_RUN)) {
                service.await("the backlog", () -> site.hasProcessed(events));
                intake = Report.since(start);
                Report.row(
                        "Intake of " + Report.number((double) events) + " pairs, " + heap,
                        Report.seconds(intake),
                        "",
                        faults(site));
                if (site.metric("pear_events_total") < events) {
                    throw new IllegalStateException("some pairs did not fit in " + heap);
                }
            }

            if (keepsState) {
                start = System.nanoTime();
                try (Child service = site.service(root, heap, NO_RUN)) {
                    double restart = site.awaitGraph(service, site.httpPort, EdgeEvent.DEFAULT_GRAPH, events, start);
                    Report.row("After SIGKILL, with local state", Report.seconds(restart), "", restored(site));
                }
            }
            Utils.delete(site.serviceFolder().resolve("state").toFile());
            start = System.nanoTime();
            try (Child service = site.service(root, heap)) {
                double restore = site.awaitGraph(service, site.httpPort, EdgeEvent.DEFAULT_GRAPH, events, start);
                Report.row("After SIGKILL, with none", Report.seconds(restore), "", restored(site));
                return new Times(intake, restore, run(site, service, events));
            }
        }
    }

    private static double run(Site site, Child service, long events) throws IOException, InterruptedException {
        long start = System.nanoTime();
        ObjectNode run = site.awaitRun(service, events);
        double seconds = Report.since(start);
        Report.row(
                "Then a run that sends " + Report.number(run.get("changedEdges").asDouble()) + " pairs",
                Report.seconds(seconds),
                "of which computing, " + Report.seconds(run.get("computeMillis").asDouble() / 1000),
                faults(site));
        Report.row(
                "Disk",
                Report.number(Site.megabytes(
                                site.serviceFolder().resolve("state").toFile())) + " MB store",
                Report.number(site.topicMegabytes("pear-graphs-changelog")) + " MB changelog",
                Report.number(site.topicMegabytes("pear-weighted-edges")) + " MB weighted edges");
        return seconds;
    }

    private static String restored(Site site) throws IOException, InterruptedException {
        return Report.number(site.metric("pear_restored_records_total")) + " records restored";
    }

    private static String faults(Site site) throws IOException, InterruptedException {
        return (int) site.metric("pear_rebalances_total") + " rebalances, "
                + (int) site.metric("pear_thread_failures_total") + " thread failures";
    }
}
