package org.pearstreams.engine.internal.run;

import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Does a run's work away from the thread that takes events. */
@FunctionalInterface
public interface Worker {
    /** Does it there and then, and does not time it. */
    Worker INLINE = (pairs, snapshot) -> {
        FutureTask<Long> task = new FutureTask<>(snapshot.get(), 0L);
        task.run();
        return task;
    };

    /**
     * Starts a run.
     *
     * @param snapshot must be called at once, on this thread; it copies the graph, and returns the work
     * @return the milliseconds that the work took. Cancelling it interrupts the work
     */
    Future<Long> submit(int pairs, Supplier<Runnable> snapshot);
}
