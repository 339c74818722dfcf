package org.pearstreams.engine.internal.budget;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;

/**
 * Learns jobs: subjects that stand out again and again, on a schedule. After a few alerts, one that is on time and no
 * larger than before raises none. Times are those of {@code WatchedTime}.
 */
public final class Habits {
    private static final int ALERTS_TO_LEARN = 3;
    private static final double MUCH_LARGER = 3;
    private static final int REPEATS_TO_LEARN = 2;
    private static final double LARGER = 2;
    private static final int MOST = 10_000;
    private static final long DAY = Duration.ofDays(1).toMillis();

    /** A monthly job is not forgotten. */
    private static final long LONGEST_PERIOD = 45 * DAY;

    /** Allows for summer time, and for a job that starts a little late. */
    private static final long LEEWAY = Duration.ofHours(2).toMillis();

    /** Pulses that are closer than this are one occurrence. */
    private static final long LEAST_PAUSE = Duration.ofHours(1).toMillis();

    /** A subject's latest occurrence, and what its earlier ones taught. */
    private static final class Habit {
        final long subject;
        long start;
        long until;
        double peak;
        boolean onTime;

        /** When the last occurrence that kept to the schedule began, and how long after the one before. */
        long anchor;

        long period;
        int regular;
        double usualPeak;

        /** Its earlier occurrences, on a schedule or not, and their highest peak, which fades with each. */
        int repeats;

        double highest;

        Habit(long subject) {
            this.subject = subject;
        }

        boolean isLearned() {
            return regular >= ALERTS_TO_LEARN;
        }

        boolean expects(long time) {
            long gap = time - anchor;
            boolean sameHour = gap >= DAY - LEEWAY && Math.floorMod(gap + LEEWAY, DAY) <= 2 * LEEWAY;
            return sameHour || (period > 0 && Math.abs(gap - period) <= Math.min(LEEWAY, period / 10));
        }

        void begin(long time) {
            repeats = peak == 0 ? 0 : Math.min(REPEATS_TO_LEARN, repeats + 1);
            highest = Math.max(0.75 * highest, peak);
            if (onTime) {
                // One outsize run teaches little, so that it does not excuse the next.
                usualPeak = isLearned()
                        ? 0.75 * usualPeak + 0.25 * Math.min(peak, MUCH_LARGER * usualPeak)
                        : Math.max(usualPeak, peak);
                regular = Math.min(ALERTS_TO_LEARN, regular + 1);
            }
            boolean lapsed = regular == 0 || time - anchor > LONGEST_PERIOD;
            boolean expected = !lapsed && expects(time);
            // An odd occurrence of a learned job is told, and leaves its schedule alone.
            onTime = expected || lapsed || !isLearned();
            if (onTime) {
                period = lapsed ? 0 : time - anchor;
                anchor = time;
                regular = expected ? regular : 0;
                usualPeak = expected ? usualPeak : 0;
            }
            start = time;
            peak = 0;
        }
    }

    private final GraphStore store;
    private final Long2ObjectOpenHashMap<Habit> bySubject = new Long2ObjectOpenHashMap<>(0);
    private final NavigableSet<Habit> oldestFirst = new TreeSet<>(
            Comparator.<Habit>comparingLong(habit -> habit.start).thenComparingLong(habit -> habit.subject));
    private final LongOpenHashSet changed = new LongOpenHashSet(0);

    public Habits(GraphStore store) {
        this.store = store;
        store.forEach(Section.HABIT, store.key(Section.HABIT), (key, in) -> {
            Habit habit = new Habit(key.sortable());
            habit.start = in.number();
            habit.until = in.number();
            habit.peak = in.real();
            habit.onTime = in.flag();
            habit.anchor = in.number();
            habit.period = in.number();
            habit.regular = (int) in.number();
            habit.usualPeak = in.real();
            habit.repeats = (int) in.number();
            habit.highest = in.real();
            bySubject.put(habit.subject, habit);
            oldestFirst.add(habit);
        });
    }

    /** Takes a score that would last until then. Says whether it is a known job's.
     *
     * @param anyTime whether it is enough that the subject often does as much, at whatever time
     */
    public boolean excuses(long subject, boolean anyTime, double score, long time, long until) {
        Habit habit = bySubject.get(subject);
        if (habit == null || time > habit.until + LEAST_PAUSE) {
            habit = habit == null ? new Habit(subject) : habit;
            oldestFirst.remove(habit);
            habit.begin(time);
            oldestFirst.add(habit);
            bySubject.put(subject, habit);
        }
        habit.until = Math.max(habit.until, until);
        habit.peak = Math.max(habit.peak, score);
        changed.add(subject);
        if (oldestFirst.size() > MOST) {
            forgetOldest();
        }
        return (habit.onTime && habit.isLearned() && habit.peak <= MUCH_LARGER * habit.usualPeak)
                || (anyTime && habit.repeats >= REPEATS_TO_LEARN && habit.peak <= LARGER * habit.highest);
    }

    public void advance(long watched) {
        while (!oldestFirst.isEmpty() && watched - oldestFirst.first().start > LONGEST_PERIOD) {
            forgetOldest();
        }
    }

    public void flush() {
        changed.forEach((long subject) -> {
            Habit habit = bySubject.get(subject);
            if (habit == null) {
                store.delete(store.key(Section.HABIT).sortable(subject));
                return;
            }
            store.put(
                    store.key(Section.HABIT).sortable(subject),
                    store.value(Section.HABIT)
                            .number(habit.start)
                            .number(habit.until)
                            .real(habit.peak)
                            .flag(habit.onTime)
                            .number(habit.anchor)
                            .number(habit.period)
                            .number(habit.regular)
                            .real(habit.usualPeak)
                            .number(habit.repeats)
                            .real(habit.highest));
        });
        changed.clear();
    }

    private void forgetOldest() {
        Habit oldest = oldestFirst.first();
        oldestFirst.remove(oldest);
        bySubject.remove(oldest.subject);
        changed.add(oldest.subject);
    }
}
