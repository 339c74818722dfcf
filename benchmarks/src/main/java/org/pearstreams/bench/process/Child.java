package org.pearstreams.bench.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A process of ours, with its output in a file. */
public final class Child implements AutoCloseable {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Duration PATIENCE = Duration.ofHours(1);
    private static final long POLL_NANOS = Duration.ofMillis(100).toNanos();

    private final Process process;
    private final Path log;

    private Child(ProcessBuilder command, Path log) throws IOException {
        this.log = log;
        this.process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    /** This checkout. */
    public static Path root() {
        return Path.of(System.getProperty("pear.root"));
    }

    /** The launcher, as a user calls it. PEAR_BENCH_OPTS adds Java options, such as a profiler's. */
    public static Child pear(Path log, String heap, Object... arguments) throws IOException {
        return pearOf(root(), log, heap, arguments);
    }

    /** The same for another checkout, such as a release's. */
    public static Child pearOf(Path root, Path log, String heap, Object... arguments) throws IOException {
        ProcessBuilder command = new ProcessBuilder(root.resolve("pear").toString());
        Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
        command.environment()
                .put("PEAR_JAVA_OPTS", "-Xmx" + heap + " " + System.getenv().getOrDefault("PEAR_BENCH_OPTS", ""));
        return new Child(command, log);
    }

    public static Child java(Path log, String heap, Class<?> main, Object... arguments) throws IOException {
        ProcessBuilder command =
                new ProcessBuilder(JAVA, "-Xmx" + heap, "-cp", System.getProperty("java.class.path"), main.getName());
        Arrays.stream(arguments).map(String::valueOf).forEach(command.command()::add);
        return new Child(command, log);
    }

    /** A packaged jar, which gets no setting from the environment. */
    public static Child jar(Path log, List<String> options, Path jar, List<String> arguments) throws IOException {
        ProcessBuilder command = new ProcessBuilder(JAVA);
        command.command().addAll(options);
        command.command().addAll(List.of("-jar", jar.toString()));
        command.command().addAll(arguments);
        command.environment().keySet().removeIf(name -> name.matches("(PEAR|KAFKA)_.*|.*JAVA.*_OPTIONS"));
        return new Child(command, log);
    }

    /** Whether this system has the {@code kill} program that {@link #signal} needs. */
    public static boolean canSignal() throws InterruptedException {
        try {
            return kill("0", ProcessHandle.current().pid());
        } catch (IOException e) {
            return false;
        }
    }

    /** Sends a signal by its name, such as {@code STOP}. */
    public void signal(String name) throws IOException, InterruptedException {
        if (!process.isAlive() || !kill(name, process.pid())) {
            throw new IllegalStateException("could not send SIG" + name + " to the process that wrote " + log);
        }
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** The size of all its live objects. */
    public long liveBytes() throws IOException {
        Process jcmd = new ProcessBuilder(
                        Path.of(JAVA).resolveSibling("jcmd").toString(),
                        String.valueOf(process.pid()),
                        "GC.class_histogram")
                .start();
        String table = new String(jcmd.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(table.substring(table.lastIndexOf(' ') + 1));
    }

    public int exitStatus() {
        return process.exitValue();
    }

    /** Waits for the process to succeed. */
    public void finish() throws InterruptedException {
        if (process.waitFor() != 0) {
            throw new IllegalStateException("a process failed:\n" + output());
        }
    }

    /** Waits for a condition, and fails if the process dies first. */
    public void await(String what, BooleanSupplier holds) {
        long start = System.nanoTime();
        while (!holds.getAsBoolean()) {
            if (!process.isAlive() || System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IllegalStateException("gave up waiting for " + what + ":\n" + output());
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    public void awaitReady() {
        await("the start", () -> output().contains("ready"));
    }

    public String output() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    private static boolean kill(String signal, long pid) throws IOException, InterruptedException {
        return new ProcessBuilder("kill", "-" + signal, String.valueOf(pid))
                        .start()
                        .waitFor()
                == 0;
    }
}
