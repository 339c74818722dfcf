package org.pearstreams.core.anomaly;

import java.nio.ByteBuffer;

/** For how long {@link Bursts} has watched its graph, in seconds of event time. */
final class BurstClock {
    static final int BYTES = 3 * Long.BYTES + 1;
    static final long DAY = 86_400;

    /** After this many events in a row that are over a day behind the newest, that one was a stray. */
    private static final int OUTVOTED = 16;

    private final long longestGap;
    private long oldest = Long.MAX_VALUE;
    private long newest = Long.MIN_VALUE;
    private long watched;
    private int farBehind;

    BurstClock(long longestGap) {
        this.longestGap = longestGap;
    }

    /** Takes an event's time, and returns it. */
    long saw(long time) {
        oldest = Math.min(oldest, time);
        if (time > newest) {
            watched += newest == Long.MIN_VALUE ? 0 : Math.min(longestGap, time - newest);
            newest = time;
        }
        farBehind = time < newest - DAY ? farBehind + 1 : 0;
        if (farBehind == OUTVOTED) {
            newest = time;
            farBehind = 0;
        }
        return time;
    }

    long watched() {
        return watched;
    }

    /** The same at a subject's own time, which in a backlog is far behind the newest. */
    long watchedBy(long time) {
        return Math.min(watched, time - oldest);
    }

    void write(ByteBuffer out) {
        out.putLong(oldest).putLong(newest).putLong(watched).put((byte) farBehind);
    }

    /** Version 1 stored many copies of different ages, and no count of those behind. */
    void read(ByteBuffer in) {
        oldest = Math.min(oldest, in.getLong());
        newest = Math.max(newest, in.getLong());
        watched = Math.max(watched, in.getLong());
        farBehind = in.hasRemaining() ? in.get() : farBehind;
    }
}
