package org.pearstreams.core.graph;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Internal;

/**
 * Spreads a kernel over all cores, and stops it on all of them when its caller is interrupted. Called from inside a
 * {@link ForkJoinPool}, it keeps to that pool's threads, which is how a caller sets their number.
 */
@Internal
public final class Parallel {
    private static final int EDGES_PER_WORKER = 1 << 13;
    private static final long SCRATCH_EDGES = 1 << 26;
    private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

    /** The job that this thread has a part of, if any. */
    private static final ThreadLocal<@Nullable Job<?>> JOB = new ThreadLocal<>();

    private Parallel() {}

    /** How many workers a layer of this size pays for, given that each needs scratch space of about that size. */
    public static int workersFor(int edges) {
        ForkJoinPool pool = ForkJoinTask.getPool();
        int threads = pool == null ? Runtime.getRuntime().availableProcessors() : pool.getParallelism();
        long affordable = Math.max(2, SCRATCH_EDGES / Math.max(1, edges));
        return (int) Math.min(Math.min(threads, affordable), 1 + edges / EDGES_PER_WORKER);
    }

    /**
     * Runs the task once for each worker and returns the results in order. An interrupt, or a failure of one worker,
     * ends the others at their next {@link #stopIfInterrupted}. None is still running when this returns or throws.
     */
    public static <T> List<T> map(int workers, IntFunction<T> task) {
        stopIfInterrupted();
        Job<T> job = new Job<>(workers, task);
        Deque<ForkJoinTask<?>> forked = new ArrayDeque<>();
        for (int i = 1; i < workers; i++) {
            forked.push(ForkJoinTask.adapt(job::takeParts).fork());
        }
        // The caller takes every part that no thread has begun, so it never waits for a pool that is busy elsewhere.
        job.takeParts();
        forked.forEach(ForkJoinTask::tryUnfork);
        return job.await();
    }

    /** Lets an abandoned computation end between its steps. The thread stays interrupted. */
    public static void stopIfInterrupted() {
        Job<?> job = JOB.get();
        if (Thread.currentThread().isInterrupted() || (job != null && job.failure.get() != null)) {
            throw new CancellationException("interrupted");
        }
    }

    /** The same for a loop of short, numbered steps: it looks at one number in a few thousand. */
    public static void stopIfInterrupted(int step) {
        if ((step & (STEPS_BETWEEN_CHECKS - 1)) == 0) {
            stopIfInterrupted();
        }
    }

    /** Not a parallel stream, whose caller is deaf to an interrupt while it waits, and leaves early on a failure. */
    private static final class Job<T> {
        private final IntFunction<T> task;
        private final AtomicReferenceArray<T> results;
        private final AtomicInteger next = new AtomicInteger();
        private final Semaphore ended = new Semaphore(0);
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

        Job(int parts, IntFunction<T> task) {
            this.task = task;
            this.results = new AtomicReferenceArray<>(parts);
        }

        void takeParts() {
            Job<?> outer = JOB.get();
            for (int part = next.getAndIncrement(); part < results.length(); part = next.getAndIncrement()) {
                try {
                    JOB.set(this);
                    stopIfInterrupted();
                    results.set(part, task.apply(part));
                } catch (RuntimeException | Error e) {
                    failure.compareAndSet(null, e);
                } finally {
                    ended.release();
                    JOB.set(outer);
                }
            }
        }

        List<T> await() {
            try {
                ended.acquire(results.length());
            } catch (InterruptedException e) {
                failure.compareAndSet(null, new CancellationException("interrupted"));
                ended.acquireUninterruptibly(results.length());
                Thread.currentThread().interrupt();
            }
            Throwable first = failure.get();
            if (first instanceof Error error) {
                throw error;
            }
            if (first instanceof RuntimeException exception) {
                throw exception;
            }
            return IntStream.range(0, results.length()).mapToObj(results::get).toList();
        }
    }
}
