package org.pearstreams.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pearstreams.bench.process.Child;

/** The campaign's own copy of the product, which a rebuild cannot disturb, and the quickest way to start it. */
final class Jar {
    private static final List<String> QUICK_JAVA = List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Xms256m",
            "-Xmx1g",
            "-XX:-PrintWarnings",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Xlog:disable");

    private final Path folder;
    private final Path copy;
    private boolean archiving;

    Jar(Path original, Path folder) throws IOException {
        this.folder = Files.createDirectories(folder);
        copy = Files.copy(original, folder.resolve("pear.jar"));
    }

    /** While this is on, a command that ends in good order saves its classes, and so starts faster ever after. */
    void archiveClasses(boolean on) {
        archiving = on;
    }

    Child start(Path log, List<String> arguments) throws IOException {
        List<String> options = new ArrayList<>(QUICK_JAVA);
        options.add("-Djava.io.tmpdir=" + folder);
        Path archive = folder.resolve(arguments.get(0) + ".jsa");
        if (Files.exists(archive)) {
            options.add("-XX:SharedArchiveFile=" + archive);
        } else if (archiving) {
            options.add("-XX:ArchiveClassesAtExit=" + archive);
        }
        return Child.jar(log, options, copy, arguments);
    }

    /** The weights that {@code pear assign --window} predicts for every graph. */
    Map<Pair, Long> assign(Sent sent, Path into) throws IOException, InterruptedException {
        Files.createDirectories(into);
        Map<Pair, Long> weights = new HashMap<>();
        for (String graph : sent.graphs()) {
            Path events = Files.write(into.resolve(graph + ".jsonl"), sent.rows(graph));
            Path table = into.resolve(graph + ".csv");
            String window = Traffic.WINDOW.toSeconds() + "s";
            try (Child assign = start(
                    into.resolve(graph + ".log"),
                    List.of("assign", events.toString(), "--window", window, "-o", table.toString()))) {
                assign.finish();
            }
            Files.readAllLines(table).stream()
                    .skip(1)
                    .map(row -> row.split(",", -1))
                    .forEach(cells -> weights.put(Pair.of(graph, cells[0], cells[1]), Long.valueOf(cells[2])));
        }
        return weights;
    }
}
