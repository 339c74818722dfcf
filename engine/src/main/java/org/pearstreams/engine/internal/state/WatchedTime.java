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

    /** The events that have kept up with that time since the last outage, and those in a row that have not. */
    private long support;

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

    /** Starts at the time that so many events have led up to. */
    void startAt(long eventTs, long events) {
        ts = eventTs;
        support = events;
    }

    /** Takes the time that the events have voted for, after an event of this time. */
    void follow(long voted, long eventTs) {
        if (voted > ts) {
            long step = ts == EdgeEvent.NO_TIME ? 0 : voted - ts;
            now += Math.min(LONGEST_GAP, step);
            support = step > LONGEST_GAP ? 0 : support;
            ts = voted;
        }
        boolean isFarBehind = eventTs + DAY < ts;
        farBehind = isFarBehind ? farBehind + 1 : 0;
        support += isFarBehind ? 0 : 1;
        // More in a row than all that led up to this time: then those were strays or a trial, and this is no lagging
        // partition.
        if (farBehind >= Math.max(GuardedTime.VOTES, Math.min(MOST_TO_OUTVOTE, support))) {
            startAt(voted, farBehind);
            farBehind = 0;
        }
    }

    void write(Packer out) {
        out.number(now).number(ts).number(support).number(farBehind);
    }

    void read(Unpacker in) {
        now = in.number();
        ts = in.number();
        support = in.number();
        farBehind = in.number();
    }
}
