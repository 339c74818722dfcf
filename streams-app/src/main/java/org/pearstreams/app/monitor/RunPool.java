package org.pearstreams.app.monitor;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Timer;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pearstreams.engine.internal.run.Worker;

/** The workers. Graphs of like size share a lane, so that a small one never waits for a huge one. */
public final class RunPool implements Worker, AutoCloseable {
    private static final int SMALL_PAIRS = 100_000;
    private static final int LARGE_PAIRS = 3_000_000;

    private final List<Executor> lanes;
    private final Timer snapshots;

    /** @param lane makes the executor for the lane of this name */
    public RunPool(Function<String, Executor> lane, Timer snapshots) {
        this.snapshots = snapshots;
        lanes = Stream.of("small", "medium", "large").map(lane).toList();
    }

    /** One thread for each lane. A run spreads its kernels over the other cores itself. */
    public static RunPool threaded(Timer snapshots) {
        return new RunPool(
                name -> Executors.newSingleThreadExecutor(task -> {
                    Thread thread = new Thread(task, "pear-run-" + name);
                    thread.setDaemon(true);
                    return thread;
                }),
                snapshots);
    }

    @Override
    public Future<Long> submit(int pairs, Supplier<Runnable> snapshot) {
        Runnable run = requireNonNull(snapshots.record(snapshot));
        FutureTask<Long> task = new FutureTask<>(() -> {
            long start = System.nanoTime();
            run.run();
            return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        });
        lanes.get(pairs < SMALL_PAIRS ? 0 : pairs < LARGE_PAIRS ? 1 : 2).execute(task);
        return task;
    }

    @Override
    public void close() {
        for (Executor lane : lanes) {
            if (lane instanceof ExecutorService service) {
                service.shutdownNow();
            }
        }
    }
}
