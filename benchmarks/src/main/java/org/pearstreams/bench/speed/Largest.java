package org.pearstreams.bench.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;
import org.pearstreams.bench.process.Child;

/** A generated graph as large as the paper's largest: {@code assign} in 4 GB, and the service, killed and restored, in 12. */
final class Largest {
    private static final int NODES = Integer.getInteger("pear.largest.nodes", 2_600_000);

    private Largest() {}

    static void report(Path scratch) throws IOException, InterruptedException {
        Path file = scratch.resolve("pairs.csv");
        try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
            out.println("src,dst");
            Events.clustered(NODES, event -> out.println(event.src() + "," + event.dst()));
        }
        Report.row(
                "`pear assign`, " + Report.number(NODES) + " nodes, 4 GB",
                Report.seconds(WholeProcess.assign(file, "4g", scratch)),
                "",
                "");

        try (Site site = new Site(scratch)) {
            long events = site.send(sink -> Events.clustered(NODES, sink));
            long start = System.nanoTime();
            // The graph is killed before any run sees much of it, so the restored service has every pair to send.
            try (Child service = site.service("12g", "pear.run.interval=1d")) {
                service.await("the backlog", () -> site.hasProcessed(events));
                Report.row(
                        "Intake of " + Report.number((double) events) + " pairs, 12 GB",
                        Report.seconds(Report.since(start)),
                        "",
                        faults(site));
            }
            Utils.delete(site.serviceFolder().resolve("state").toFile());
            start = System.nanoTime();
            try (Child service = site.service("12g")) {
                service.awaitReady();
                Report.row("Restore from the changelog", Report.seconds(Report.since(start)), "", "");
                start = System.nanoTime();
                ObjectNode run = site.awaitRun(service, events);
                Report.row(
                        "Then a run that sends "
                                + Report.number(run.get("changedEdges").asDouble()) + " pairs",
                        Report.seconds(Report.since(start)),
                        "of which computing, "
                                + Report.seconds(run.get("computeMillis").asDouble() / 1000),
                        faults(site));
                Report.row(
                        "Disk",
                        Report.number(Site.megabytes(
                                        site.serviceFolder().resolve("state").toFile())) + " MB store",
                        Report.number(site.topicMegabytes("pear-graphs-changelog")) + " MB changelog",
                        Report.number(site.topicMegabytes("pear-weighted-edges")) + " MB weighted edges");
            }
        }
    }

    private static String faults(Site site) throws IOException, InterruptedException {
        return (int) site.metric("pear_rebalances_total") + " rebalances, "
                + (int) site.metric("pear_thread_failures_total") + " thread failures";
    }
}
