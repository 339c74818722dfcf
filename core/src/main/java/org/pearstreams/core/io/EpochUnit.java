package org.pearstreams.core.io;

import org.pearstreams.core.Internal;

/** The unit of a time that is written as a number since 1970. */
public enum EpochUnit {
    /** Seconds below 10^11, then milliseconds, microseconds and nanoseconds by steps of 1,000. */
    AUTO,
    SECONDS,
    MILLIS,
    MICROS,
    NANOS;

    /** The unit of this number, which is never {@link #AUTO}. */
    @Internal
    public EpochUnit of(long number) {
        if (this != AUTO) {
            return this;
        }
        long size = Math.abs(Math.max(number, -Long.MAX_VALUE));
        if (size < 100_000_000_000_000L) {
            return size < 100_000_000_000L ? SECONDS : MILLIS;
        }
        return size < 100_000_000_000_000_000L ? MICROS : NANOS;
    }
}
