package org.pearstreams.bench.speed;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the table of docs/performance.md. */
@Command(name = "speed", description = "Speed and memory beside the peers. Keep the machine otherwise idle.")
public final class SpeedBenchmark implements Callable<Integer> {
    enum Part {
        KERNELS,
        ASSIGN,
        MEMORY,
        TIMELINES,
        GROWTH,
        SHAPES,
        THROUGHPUT,
        REPLAY,
        LATENCY,
        SOAK,
        GRAPHS,
        FAILOVER,
        LARGEST_FILE,
        LARGEST
    }

    @Parameters(
            index = "0",
            paramLabel = "DATA",
            description =
                    "The folder with threads-math-sx.csv.gz, sx-mathoverflow.txt.gz, email-Eu-core-temporal.txt.gz and darpa-1998.csv.gz.")
    private Path data;

    @Parameters(
            index = "1..*",
            paramLabel = "PART",
            description = "Of ${COMPLETION-CANDIDATES}. Default: all but the two LARGEST, which need 16 GB.")
    private List<Part> parts = List.copyOf(EnumSet.complementOf(EnumSet.of(Part.LARGEST_FILE, Part.LARGEST)));

    @Option(
            names = "--release",
            paramLabel = "CHECKOUT",
            description = "A built release, for ASSIGN and LARGEST to measure beside this code.")
    private @Nullable Path release;

    @Override
    public Integer call() throws Exception {
        Path threads = data.resolve("threads-math-sx.csv.gz");
        Path overflow = data.resolve("sx-mathoverflow.txt.gz");
        System.out.printf("%d cores, Java %s%n%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
        Report.heading();
        for (Part part : parts) {
            Path scratch = Files.createTempDirectory("pear-speed");
            try {
                switch (part) {
                    case KERNELS -> Kernels.report(threads);
                    case ASSIGN -> WholeProcess.report(threads, release, scratch);
                    case MEMORY -> HeapCosts.report(threads, overflow);
                    case TIMELINES -> {
                        TimelineCosts.report("th-MA", threads);
                        TimelineCosts.report("email-Eu", data.resolve("email-Eu-core-temporal.txt.gz"));
                    }
                    case GROWTH -> HeapCosts.reportGrowth();
                    case SHAPES -> HeapCosts.reportShapes();
                    case THROUGHPUT -> Throughput.report(List.of(threads, overflow), scratch);
                    case REPLAY -> ReplaySpeed.report(data.resolve("darpa-1998.csv.gz"), scratch);
                    case LATENCY -> Latency.report(threads, scratch);
                    case SOAK -> Soak.report(scratch);
                    case GRAPHS -> ManyGraphs.report(scratch);
                    case FAILOVER -> Failover.report(scratch);
                    case LARGEST_FILE -> Largest.reportAssign(scratch);
                    case LARGEST -> Largest.report(release, scratch);
                }
            } finally {
                Utils.delete(scratch.toFile());
            }
        }
        return 0;
    }
}
