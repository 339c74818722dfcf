package org.pearstreams.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.alg.util.NeighborCache;
import org.jgrapht.graph.DefaultEdge;
import org.jspecify.annotations.Nullable;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.io.EdgeFile;

/** {@code pear assign} from start to exit, beside JGraphT's CN count alone, and a service run beside that. */
final class WholeProcess {
    private static final int REPEATS = 9;

    private WholeProcess() {}

    /** @param release a checkout to measure beside this one */
    static void report(Path file, @Nullable Path release, Path scratch) throws IOException, InterruptedException {
        Snapshot snapshot = new EdgeFile(file).snapshot();
        Path pairs = scratch.resolve("pairs.csv");
        Stream<String> rows =
                IntStream.range(0, snapshot.edgeCount()).mapToObj(edge -> String.join(",", snapshot.ends(edge)));
        Files.write(pairs, Stream.concat(Stream.of("src,dst"), rows.sorted()).toList());

        List<Double> assigns = new ArrayList<>();
        List<Double> released = new ArrayList<>();
        for (int i = 0; i <= REPEATS; i++) {
            assigns.add(assign(Child.root(), pairs, "512m", scratch));
            if (release != null) {
                released.add(assign(release, pairs, "512m", scratch));
            }
        }
        double assign = settled(assigns);
        if (release != null) {
            Report.besideRelease("`pear assign`", assign, settled(released));
        }
        double run = serviceRun(file);
        double peer = peer(snapshot);
        Report.row(
                "`pear assign`, whole process, 512 MB",
                Report.seconds(assign),
                "JGraphT's CN count, " + Report.seconds(peer),
                Report.number(assign / peer) + " of its time");
        Report.row(
                "A service run: layers, fit, scores", Report.seconds(run), "that `assign`", Report.times(run / assign));
    }

    /** The first call builds the jar and its class archive. */
    private static double settled(List<Double> calls) {
        return Report.quantile(calls.subList(1, calls.size()), 0.5);
    }

    /** Seconds for five layers, in a checkout. */
    static double assign(Path root, Path file, String heap, Path scratch) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (Child assign = Child.pearOf(
                root,
                scratch.resolve("assign.log"),
                heap,
                "assign",
                file,
                "--layers",
                5,
                "-o",
                scratch.resolve("weights.csv"))) {
            assign.finish();
        }
        return Report.since(start);
    }

    private static double serviceRun(Path file) {
        List<Double> runs = new ArrayList<>();
        try (BareTask task = new BareTask()) {
            List<EdgeEvent> events = Events.read(file);
            events.forEach(task::apply);
            for (int i = 0; i < REPEATS; i++) {
                task.apply(events.get(i));
                runs.add(task.run().get("computeMillis").asDouble() / 1000);
            }
        }
        return Report.quantile(runs, 0.5);
    }

    private static double peer(Snapshot snapshot) {
        Graph<Integer, DefaultEdge> graph = Peers.copy(snapshot);
        NeighborCache<Integer, DefaultEdge> cache = Peers.cache(graph);
        List<Double> counts = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            long start = System.nanoTime();
            if (Peers.commonNeighbors(graph, cache)
                    != Arrays.stream(snapshot.topology().commonNeighbors())
                            .asLongStream()
                            .sum()) {
                throw new IllegalStateException("the peer counts otherwise");
            }
            counts.add(Report.since(start));
        }
        return Report.quantile(counts, 0.5);
    }
}
