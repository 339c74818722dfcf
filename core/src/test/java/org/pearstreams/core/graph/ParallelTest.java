package org.pearstreams.core.graph;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

// The workers here end only when they are stopped, so a fault shows as a hang.
@Timeout(value = 2, unit = MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ParallelTest {
    private final CountDownLatch begun = new CountDownLatch(2);
    private final AtomicInteger running = new AtomicInteger();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void cancellingTheCallerStopsThePoolsThreadsToo(boolean callerOnlyWaits) throws Exception {
        CompletableFuture<Integer> runningAtEnd = new CompletableFuture<>();
        FutureTask<Boolean> run = new FutureTask<>(() -> {
            Thread caller = Thread.currentThread();
            try {
                Parallel.map(
                        2,
                        worker ->
                                work(!(callerOnlyWaits && Thread.currentThread().equals(caller))));
            } catch (CancellationException e) {
                runningAtEnd.complete(caller.isInterrupted() ? running.get() : -1);
            }
            return runningAtEnd.complete(-2);
        });
        Thread caller = new Thread(run);
        caller.start();
        begun.await();
        while (callerOnlyWaits && caller.getState() != Thread.State.WAITING) {
            Thread.onSpinWait();
        }
        run.cancel(true);

        assertThat(runningAtEnd.get()).isZero();
        assertThat(Parallel.map(3, worker -> worker)).containsExactly(0, 1, 2);
    }

    @Test
    void aFailureStopsTheOtherWorkersAndIsWhatTheCallerSees() {
        Error failure = new OutOfMemoryError("no room for scratch space");
        assertThatThrownBy(() -> Parallel.map(2, worker -> {
                    work(worker == 0);
                    throw failure;
                }))
                .isSameAs(failure);
        assertThat(running).hasValue(0);
    }

    @Test
    void aCallerInAPoolKeepsToItAndNeedsNoOtherThread() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        try {
            CompletableFuture<List<Thread>> threads =
                    CompletableFuture.supplyAsync(() -> Parallel.map(3, worker -> Thread.currentThread()), pool);
            assertThat(threads.get()).hasSize(3).containsOnly(threads.get().get(0));
        } finally {
            pool.shutdown();
        }
    }

    /** Waits until the other worker has begun too. */
    private int work(boolean untilStopped) {
        running.incrementAndGet();
        try {
            begun.countDown();
            while (untilStopped || begun.getCount() > 0) {
                Parallel.stopIfInterrupted();
            }
            return 0;
        } finally {
            running.decrementAndGet();
        }
    }
}
