package org.pearstreams.bench.speed;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.pearstreams.app.cli.ReplayCommand;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.engine.internal.run.Worker;
import picocli.CommandLine;

/** {@code pear replay --json --alerts} in a fresh JVM with a 1 GB heap, beside reading the file alone. */
public final class ReplaySpeed implements Worker {
    /** Seconds by the clock, and of this thread's processor time, which a busy machine bears on less. */
    private record Time(double wall, double cpu) {
        static Time now() {
            return new Time(
                    System.nanoTime() / 1e9, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9);
        }

        Time minus(Time other) {
            return new Time(wall - other.wall, cpu - other.cpu);
        }

        Time plus(Time other) {
            return new Time(wall + other.wall, cpu + other.cpu);
        }
    }

    private Time inRuns = new Time(0, 0);
    private int runs;
    private long events;

    private ReplaySpeed() {}

    static void report(Path file, Path scratch) throws IOException, InterruptedException {
        try (Child child = Child.java(scratch.resolve("replay.log"), "1g", ReplaySpeed.class, file)) {
            child.finish();
            child.output().lines().filter(line -> line.startsWith("|")).forEach(System.out::println);
        }
    }

    public static void main(String[] args) {
        new ReplaySpeed().measure(args[0]);
    }

    @Override
    public Future<Long> submit(int pairs, Supplier<Runnable> snapshot) {
        Time start = Time.now();
        Future<Long> done = Worker.INLINE.submit(pairs, snapshot);
        inRuns = inRuns.plus(Time.now().minus(start));
        runs++;
        return done;
    }

    /** The replay goes first, so that it pays for the warming up. */
    private void measure(String file) {
        Time start = Time.now();
        int status = new CommandLine(new ReplayCommand(this))
                .setOut(new PrintWriter(Writer.nullWriter()))
                .execute(file, "--json", "--alerts");
        Time replay = Time.now().minus(start).minus(inRuns);
        if (status != 0) {
            throw new IllegalStateException("the replay failed");
        }
        start = Time.now();
        new EdgeFile(Path.of(file)).forEach(event -> events++);
        Time reading = Time.now().minus(start);

        String what = "`pear replay`, " + Report.number((double) events) + " events, 1 GB, apart from runs";
        row(what, replay.wall, reading.wall);
        row("The same, by its thread's processor time", replay.cpu, reading.cpu);
        Report.row("Its " + runs + " runs", Report.seconds(inRuns.wall), "", "");
    }

    private void row(String what, double replay, double reading) {
        Report.row(
                what,
                Report.number((double) events / replay) + " events/s",
                "reading alone, " + Report.number((double) events / reading),
                Report.times(replay / reading) + " the time");
    }
}
