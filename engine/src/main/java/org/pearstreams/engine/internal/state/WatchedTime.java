package org.pearstreams.engine.internal.state;

import java.time.Duration;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * For how many milliseconds of event time a graph has been watched. Rates, thresholds and incidents follow it. It never
 * falls, and passes each stretch of time once, however far the partitions of a backlog are apart.
 */
public final class WatchedTime {
    /** A longer gap is taken for an outage of the log, in which no one's habits changed. */
    private static final long LONGEST_GAP = Duration.ofDays(7).toMillis();

    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final long MOST_TO_OUTVOTE = 100_000;

    private long now;

    /** The event time that it stands at. */
    private long ts = EdgeEvent.NO_TIME;

    private long farBehind;

    public long now() {
        return now;
    }

    /** An event's time on this scale. It is ahead of {@link #now} for a leap, which may be a stray. */
    public long of(long eventTs) {
        return ts == EdgeEvent.NO_TIME ? now : Math.max(0, now + Math.min(LONGEST_GAP, eventTs - ts));
    }

    /** The event time of a moment on this scale. */
    public long eventTime(long moment) {
        return (ts == EdgeEvent.NO_TIME ? 0 : ts) + moment - now;
    }

    /** Takes the time that the events have voted for, after an event of this time that had so many before it. */
    void follow(long voted, long eventTs, long events) {
        if (voted > ts) {
            now += ts == EdgeEvent.NO_TIME ? 0 : Math.min(LONGEST_GAP, voted - ts);
            ts = voted;
        }
        farBehind = eventTs + DAY < ts ? farBehind + 1 : 0;
        // More of them in a row than all that came before: this is history after a trial, and no lagging partition.
        if (farBehind >= Math.max(GuardedTime.VOTES, Math.min(MOST_TO_OUTVOTE, events - farBehind))) {
            ts = voted;
            farBehind = 0;
        }
    }

    void write(Packer out) {
        out.number(now).number(ts).number(farBehind);
    }

    void read(Unpacker in) {
        now = in.number();
        ts = in.number();
        farBehind = in.number();
    }
}
