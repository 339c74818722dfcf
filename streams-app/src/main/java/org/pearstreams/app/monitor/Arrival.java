package org.pearstreams.app.monitor;

import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.stores.Parking;
import org.pearstreams.engine.internal.state.Capacity;

/** A graph that its task has yet to take events for: it is being rebuilt, or catches up on what was parked meanwhile. */
final class Arrival {
    final Parking parking;
    final Capacity capacity;

    private @Nullable Future<?> rebuild;
    private @Nullable GraphMonitor monitor;
    private @Nullable Throwable failure;
    private boolean isAbandoned;

    Arrival(Parking parking, Capacity capacity) {
        this.capacity = capacity;
        this.parking = parking;
    }

    void follow(Future<?> rebuild) {
        this.rebuild = rebuild;
    }

    /** Any thread may do this. The graph is shown once it is whole, unless its task has closed by then. */
    void rebuild(Supplier<GraphMonitor> load, Consumer<GraphMonitor> show) {
        try {
            GraphMonitor loaded = load.get();
            synchronized (this) {
                if (isAbandoned) {
                    loaded.close();
                } else {
                    monitor = loaded;
                    show.accept(loaded);
                }
            }
        } catch (RuntimeException | Error e) {
            capacity.cancelAdvance();
            synchronized (this) {
                failure = e;
            }
        }
    }

    /** Null until it is rebuilt. If that failed, the task fails here. */
    synchronized @Nullable GraphMonitor monitor() {
        if (failure instanceof Error error) {
            throw error;
        }
        if (failure instanceof RuntimeException exception) {
            throw exception;
        }
        return monitor;
    }

    /** Returns the graph if it has been shown, for the caller to close. */
    synchronized @Nullable GraphMonitor abandon() {
        isAbandoned = true;
        capacity.cancelAdvance();
        if (rebuild != null) {
            rebuild.cancel(true);
        }
        return monitor;
    }
}
