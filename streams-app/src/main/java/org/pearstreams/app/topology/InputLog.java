package org.pearstreams.app.topology;

import org.jspecify.annotations.Nullable;

/** Asks the broker about a partition of the input topic. */
@FunctionalInterface
public interface InputLog {
    /**
     * A partition as it is now.
     *
     * @param log see {@link org.pearstreams.app.records.Origin#log}
     * @param committed the group's offset, or {@link org.pearstreams.app.records.Routed.Reading#UNKNOWN}
     */
    record Extent(int log, long committed, long start, long end) {}

    /** Returns null where the broker gives no answer for now. */
    @Nullable
    Extent look(int partition);
}
