package org.pearstreams.bench.faults;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.bench.process.Child;

/** The broker or an instance, through all its lives. Each life has a log. */
final class Server implements AutoCloseable {
    final String name;
    final int port;
    final Path data;

    private final Jar jar;
    private final Path logs;
    private final List<String> arguments;
    private volatile @Nullable Child child;
    private int lives;
    private boolean stopping;

    Server(String name, int port, Path data, Jar jar, Path logs, List<String> arguments) {
        this.name = name;
        this.port = port;
        this.data = data;
        this.jar = jar;
        this.logs = logs;
        this.arguments = arguments;
    }

    void start() throws IOException {
        lives++;
        stopping = false;
        child = jar.start(logs.resolve(this + ".log"), arguments);
    }

    /** SIGKILL. */
    void kill() {
        check();
        close();
    }

    /** SIGTERM. {@link #hasStopped} says when it is done. */
    void stop() throws IOException, InterruptedException {
        signal("TERM");
        stopping = true;
    }

    boolean hasStopped() {
        Child last = child;
        if (last != null && !last.isAlive()) {
            child = null;
            if (last.exitStatus() != 0) {
                throw new IllegalStateException(this + " answered SIGTERM with exit status " + last.exitStatus());
            }
        }
        return child == null;
    }

    void signal(String signal) throws IOException, InterruptedException {
        check();
        requireNonNull(child).signal(signal);
    }

    boolean hasLogged(String text) {
        Child last = child;
        return last != null && last.output().contains(text);
    }

    /** Fails if the process has ended unasked. */
    void check() {
        Child last = child;
        if (last != null && !stopping && !last.isAlive()) {
            throw new IllegalStateException(this + " exited by itself, with status " + last.exitStatus());
        }
    }

    @Override
    public void close() {
        Child last = child;
        child = null;
        if (last != null) {
            last.close();
        }
    }

    @Override
    public String toString() {
        return name + "-" + lives;
    }
}
