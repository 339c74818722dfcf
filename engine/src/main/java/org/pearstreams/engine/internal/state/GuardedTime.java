package org.pearstreams.engine.internal.state;

import java.util.ArrayList;
import java.util.List;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * The greatest event time that can be believed: no single record moves it far.
 *
 * <p>A time more than the reach ahead is a leap, and so is the very first. A leap is believed once most of the next
 * records agree with it, and dismissed once most are older. While the vote is open, it is also believed when nothing
 * older has come for the idle time, unless it is of a record with no time of its own among records that have one.
 */
public final class GuardedTime {
    /** A majority of the next 31 records. */
    public static final int VOTES = 16;

    private static final class Leap {
        final long ts;
        final boolean untimed;
        int agree;
        int older;
        long doubtedAt;

        Leap(long ts, boolean untimed, long now) {
            this.ts = ts;
            this.untimed = untimed;
            this.doubtedAt = now;
        }
    }

    private final long reach;
    private final List<Leap> leaps = new ArrayList<>(0);
    private long time = EdgeEvent.NO_TIME;

    public GuardedTime(long reach) {
        this.reach = reach;
    }

    /** The time, or {@link EdgeEvent#NO_TIME}. No record makes it fall. */
    public long get() {
        return time;
    }

    /** Takes one record's time, at this time of the host. */
    public void saw(long ts, boolean untimed, long now) {
        for (int i = 0; i < leaps.size(); i++) {
            Leap leap = leaps.get(i);
            if (ts < leap.ts - reach) {
                leap.older++;
                leap.doubtedAt = now;
            } else if (++leap.agree == VOTES) {
                time = Math.max(time, leap.ts);
            }
        }
        if (isNear(ts)) {
            time = Math.max(time, ts);
        } else {
            leaps.add(new Leap(ts, untimed, now));
        }
        settle();
    }

    /** Believes the leaps that no record has doubted since this time of the host. */
    public void believeUndoubted(long since, boolean othersAreTimed) {
        long first = time != EdgeEvent.NO_TIME || leaps.isEmpty() ? Long.MIN_VALUE : leaps.get(0).ts;
        for (Leap leap : leaps) {
            // A few trial records with no time often come just before a new graph's history.
            boolean mayBeStray = leap.untimed && (othersAreTimed || leap.ts <= first + reach);
            if (!mayBeStray && leap.doubtedAt <= since) {
                time = Math.max(time, leap.ts);
            }
        }
        settle();
    }

    /** Believes this time, and forgets all before it. */
    void startAt(long ts) {
        time = ts;
        leaps.clear();
    }

    /** The greatest time that may yet be believed. */
    long atMost() {
        return leaps.stream().mapToLong(leap -> leap.ts).reduce(time, Math::max);
    }

    void write(Packer out) {
        out.number(time).number(leaps.size());
        for (Leap leap : leaps) {
            out.number(leap.ts).flag(leap.untimed).number(leap.agree).number(leap.older);
        }
    }

    /** A stop is no silence, as older records may be waiting. So the idle time starts again. */
    void read(Unpacker in, long now) {
        time = in.number();
        for (long left = in.number(); left > 0; left--) {
            Leap leap = new Leap(in.number(), in.flag(), now);
            leap.agree = (int) in.number();
            leap.older = (int) in.number();
            leaps.add(leap);
        }
    }

    /** Drops the leaps that are outvoted, and takes in those that the time has come near to. */
    private void settle() {
        for (int i = 0; i < leaps.size(); ) {
            Leap leap = leaps.get(i);
            if (isNear(leap.ts)) {
                time = Math.max(time, leaps.remove(i).ts);
                i = 0;
            } else if (leap.older == VOTES) {
                leaps.remove(i);
            } else {
                i++;
            }
        }
    }

    private boolean isNear(long ts) {
        return time != EdgeEvent.NO_TIME && ts - time <= reach;
    }
}
