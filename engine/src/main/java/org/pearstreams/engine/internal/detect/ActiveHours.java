package org.pearstreams.engine.internal.detect;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** For each of a graph's recent days in UTC, the hours that were busy and the number of senders. */
final class ActiveHours {
    static final int WEEKS = 8;

    /** Fewer weeks than this show no habit. */
    static final int LEAST_WEEKS = 3;

    private static final int DAYS = 7 * WEEKS + 32;

    /** An hour with fewer messages may as well have had none. */
    private static final int BUSY = 4;

    private long lastHour;
    private long messages;
    private final long[] days = new long[DAYS];
    private final int[] hours = new int[DAYS];
    private final int[] senders = new int[DAYS];

    ActiveHours() {
        Arrays.fill(days, Long.MIN_VALUE);
    }

    /** Notes an event in this hour since 1970, whether it begins a message, and whether it is its sender's first of the day. */
    void mark(long hour, boolean isMessage, boolean isSendersFirst) {
        long day = Math.floorDiv(hour, 24);
        int place = Math.floorMod(day, DAYS);
        if (days[place] != day) {
            days[place] = day;
            hours[place] = 0;
            senders[place] = 0;
        }
        if (hour > lastHour || hour < lastHour - 24) {
            lastHour = hour;
            messages = 0;
        }
        if (hour == lastHour && isMessage && ++messages == BUSY) {
            hours[place] |= 1 << Math.floorMod(hour, 24);
        }
        senders[place] += isSendersFirst ? 1 : 0;
    }

    /** For how many weeks in a row, up to this hour, the same hour of the week has been busy. */
    int weeksInARow(long hour) {
        int weeks = 0;
        while (weeks < WEEKS && hadEvents(hour - 7 * 24L * weeks)) {
            weeks++;
        }
        return weeks;
    }

    /** Whether under half as many sent as usually do on that day of the week. */
    boolean isHoliday(long day) {
        int[] earlier = IntStream.rangeClosed(1, LEAST_WEEKS)
                .map(week -> senders(day - 7L * week))
                .sorted()
                .toArray();
        return 2L * senders(day) < earlier[LEAST_WEEKS / 2];
    }

    void write(Packer out) {
        out.number(lastHour).number(messages);
        for (int place = 0; place < DAYS; place++) {
            out.number(hours[place]);
            out.number(senders[place]);
            if (hours[place] != 0 || senders[place] != 0) {
                out.number(days[place]);
            }
        }
    }

    void read(Unpacker in) {
        lastHour = in.number();
        messages = in.number();
        for (int place = 0; place < DAYS; place++) {
            hours[place] = (int) in.number();
            senders[place] = (int) in.number();
            if (hours[place] != 0 || senders[place] != 0) {
                days[place] = in.number();
            }
        }
    }

    private boolean hadEvents(long hour) {
        long day = Math.floorDiv(hour, 24);
        int place = Math.floorMod(day, DAYS);
        return days[place] == day && (hours[place] >> Math.floorMod(hour, 24) & 1) != 0;
    }

    private int senders(long day) {
        int place = Math.floorMod(day, DAYS);
        return days[place] == day ? senders[place] : 0;
    }
}
