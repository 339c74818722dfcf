package org.pearstreams.bench.anomalies;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.core.anomaly.BurstParameters;
import org.pearstreams.core.anomaly.Finding;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.io.EdgeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures the anomaly scores on any edge files: calibration, planted anomalies, and burst alerts a day. */
@Command(
        name = "anomalies",
        description = "Plant anomalies in edge files; print precision, recall and calibration beside simple scores.",
        sortOptions = false)
public final class AnomalyBenchmark implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Edge files.")
    private List<Path> files;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Plantings to average; 0 for none. Default: ${DEFAULT-VALUE}.")
    private int seeds = 3;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "Flag at this p-value or less. Default: ${DEFAULT-VALUE}.")
    private double alpha = Scan.DEFAULT_ALPHA;

    @Option(
            names = "--ring",
            paramLabel = "N",
            description = "The members of a planted ring. Default: ${DEFAULT-VALUE}.")
    private int ring = 4;

    @Option(
            names = "--burst-thresholds",
            paramLabel = "T",
            split = ",",
            description = "The burst thresholds to try. Default: the service's.")
    private List<Double> thresholds = List.of(BurstParameters.DEFAULTS.threshold());

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "A line for each event, 1 for an attack and else 0: prints the ROC-AUC of event scores.")
    private @Nullable Path labels;

    /** For each method, its average precision on every planting so far. */
    private final Map<String, DoubleSummaryStatistics> overall = new LinkedHashMap<>();

    @Override
    public void run() {
        if (seeds < 0 || ring < 2 || !(alpha > 0 && alpha < 1)) {
            throw new ParameterException(
                    command.commandLine(), "--seeds must be 0 or more, --ring 2 or more, and --alpha between 0 and 1");
        }
        files.forEach(this::measure);
        overall.forEach(
                (method, precision) -> print("mean average precision, %s: %.3f", method, precision.getAverage()));
    }

    private void measure(Path file) {
        Snapshot graph = new EdgeFile(file).snapshot();
        Scan scan = Scan.of(graph);
        print(
                "== %s: %,d nodes, %,d pairs, fit %.2f",
                Text.printable(file.toString()),
                graph.nodeCount(),
                graph.edgeCount(),
                scan.fit().goodness());
        scan.fit().notes().forEach(note -> print("%s", note));
        if (scan.fit().usable()) {
            calibration(graph, scan);
            if (seeds > 0) {
                print("%-10s %-14s %9s %9s %6s", "planted", "score", "avg prec", "precision", "recall");
                pairs("heavy", graph, Planter::heavy);
                pairs("stranger", graph, Planter::strangers);
                pairs("ring", graph, planter -> planter.rings(ring));
                nodes("ten times as heavy", graph, weight -> 10 * weight);
                nodes("cut to weight 1", graph, weight -> 1);
                classes(graph);
            }
        }
        bursts(file);
        print("");
    }

    private void calibration(Snapshot graph, Scan scan) {
        for (double p : new double[] {Math.min(1, 10 * alpha), alpha}) {
            long pairs = flagged(graph.edgeCount(), scan::heavyScore, p);
            long nodes = flagged(graph.nodeCount(), scan::nodeScore, p);
            List<Finding> classes = scan.classes();
            print(
                    "untouched, at p <= %s: %.3f%% of pairs, %.3f%% of nodes, %d of %d classes",
                    p,
                    100.0 * pairs / graph.edgeCount(),
                    100.0 * nodes / graph.nodeCount(),
                    flagged(classes.size(), i -> classes.get(i).score(), p),
                    classes.size());
        }
    }

    /** A simple score has no threshold, so it gets as many flags as the pattern raised. */
    private void pairs(String name, Snapshot real, Function<Planter, Planter.Planted> plant) {
        Map<String, double[]> means = new LinkedHashMap<>();
        for (int seed = 1; seed <= seeds; seed++) {
            Planter.Planted planted = plant.apply(new Planter(real, seed));
            Snapshot graph = planted.graph();
            Scan scan = Scan.of(graph);
            BitSet truth = new BitSet();
            IntStream.range(0, graph.edgeCount())
                    .filter(edge -> planted.subjects().contains(graph.ends(edge)))
                    .forEach(truth::set);
            int flags = (int) flagged(graph.edgeCount(), scan::heavyScore, alpha);
            Map<String, double[]> scores = SimpleScores.of(graph);
            scores.put("pear", SimpleScores.perEdge(graph, scan::heavyScore));
            scores.forEach((method, values) -> {
                Ranking ranking = new Ranking(values, truth);
                double[] mean = means.computeIfAbsent(method, unused -> new double[3]);
                mean[0] += ranking.averagePrecision() / seeds;
                mean[1] += ranking.hitsInTop(flags) / Math.max(1, flags) / seeds;
                mean[2] += ranking.hitsInTop(flags) / truth.cardinality() / seeds;
            });
        }
        means.forEach((method, mean) -> {
            print("%-10s %-14s %9.2f %9.2f %6.2f", name, method, mean[0], mean[1], mean[2]);
            overall.computeIfAbsent(method, unused -> new DoubleSummaryStatistics())
                    .accept(mean[0]);
        });
    }

    private void nodes(String name, Snapshot real, LongUnaryOperator change) {
        int found = 0;
        int all = 0;
        for (int seed = 1; seed <= seeds; seed++) {
            Planter.Planted planted = new Planter(real, seed).nodes(change);
            Scan scan = Scan.of(planted.graph());
            all += planted.subjects().size();
            found += (int) flagged(
                    real.nodeCount(),
                    node -> planted.subjects().contains(List.of(real.name(node))) ? scan.nodeScore(node) : 0,
                    alpha);
        }
        print("nodes %s: %d of %d flagged", name, found, all);
    }

    private void classes(Snapshot real) {
        for (int common = 0; common <= 2; common++) {
            List<String> subject = List.of("1", Integer.toString(common));
            Scan.of(new Planter(real, 1).nudgeClass(common)).classes().stream()
                    .filter(finding -> finding.subject().equals(subject))
                    .forEach(finding -> print(
                            "half the weight-1 pairs with CN %s raised to 2: class score %.1f",
                            subject.get(1), finding.score()));
        }
    }

    private void bursts(Path file) {
        List<EdgeEvent> events = new ArrayList<>();
        new EdgeFile(file).forEachInGraph(events::add);
        if (events.isEmpty() || events.stream().anyMatch(event -> event.ts() == EdgeEvent.NO_TIME)) {
            return;
        }
        if (labels != null) {
            print(
                    "event scores: ROC-AUC %.4f",
                    new Ranking(BurstReplay.scores(events), readLabels(labels, events.size())).rocAuc());
        }
        events.sort(Comparator.comparingLong(EdgeEvent::ts));
        long days = BurstReplay.days(events);
        for (double threshold : thresholds) {
            BurstReplay replay = new BurstReplay(events, threshold);
            print(
                    "bursts at threshold %.0f: %,d alerts in %,d days with events, %.2f a day",
                    threshold, replay.alerts(), days, (double) replay.alerts() / days);
            printFlood("the last", replay.flood(events.get(events.size() - 1).src()));
            printFlood("a new", new BurstReplay(events, threshold).flood("a new sender"));
        }
    }

    private void printFlood(String sender, OptionalInt caught) {
        print(
                "  a flood of one event a second from %s sender is %s",
                sender, caught.isPresent() ? "caught at event " + caught.getAsInt() : "missed");
    }

    private static BitSet readLabels(Path file, int events) {
        try {
            List<String> lines = Files.readAllLines(file);
            if (lines.size() != events || !Set.of("0", "1").containsAll(lines)) {
                throw new PearException(file + " must have a line with 0 or 1 for each of the " + events + " events");
            }
            BitSet attacks = new BitSet();
            IntStream.range(0, events).filter(i -> lines.get(i).equals("1")).forEach(attacks::set);
            return attacks;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long flagged(int subjects, IntToDoubleFunction score, double p) {
        return IntStream.range(0, subjects)
                .mapToDouble(score)
                .filter(value -> value >= -Math.log10(p))
                .count();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void print(String format, Object... values) {
        command.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
    }
}
