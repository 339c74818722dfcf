package org.pearstreams.engine.internal.detect;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.pearstreams.engine.internal.contacts.Contact;
import org.pearstreams.engine.internal.state.Rows;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * A decayed count and a usual rate for each of some pairs or nodes: 4 bytes for an id, and 44 more once it has a count.
 *
 * <p>The usual rate is fed only by what leaves the count, so it lags behind an incident. A late event counts as it would
 * have in order. Beside the weighted count stand the plain figures of the present spell, which lasts for as long as the
 * count is above the usual one.
 */
final class Tallies {
    private static final double SLOW_LIFE = 30 * Contact.DAY / Math.log(2);

    /** Added to the time watched, so that a young subject's usual rate starts near zero. */
    private static final double HEAD_START = 7 * Contact.DAY;

    /** The plain rate is shown to people, and so has no head start. But a few hours tell nothing. */
    private static final double LEAST_AGE = 3 * Contact.DAY;

    /** A subject this old takes in only a share of an excess, or a rise that lasts for weeks would excuse itself. */
    private static final double SETTLED = 21 * Contact.DAY;

    private static final double LEARNED_IN_EXCESS = 0.3;

    /** Counts decay in steps, since smaller changes would be lost in a float. */
    private static final int STEPS_PER_LIFE = 128;

    /** A spell ends once the count is no more than this many times the usual one, and a trace. */
    private static final double CALM = 1.25;

    private static final double TRACE = 0.005;

    /** The bits of a float that are worth under a hundredth of it. */
    private static final int FINE_BITS = 16;

    private static final int FAST = 0;
    private static final int SLOW = 1;
    private static final int TIME = 2;
    private static final int BORN = 3;
    private static final int SPELL_START = 4;
    private static final int SPELL_MARKED = 5;
    private static final int SPELL_USUAL = 6;

    // A float would stop counting single events at 16 million.
    private static final int PLAIN = 7;
    private static final int SPELL_EVENTS = 9;
    private static final int FIELDS = 11;

    /**
     * A subject's present spell, in plain events.
     *
     * @param marked how many of them the detector marked
     * @param usualPerDay as it was when the spell began
     */
    record Spell(long events, long marked, int seconds, double usualPerDay) {}

    private final double life;
    private final Rows slots = new Rows(1);
    private final Rows rows = new Rows(FIELDS);
    private final IntArrayList free = new IntArrayList(0);
    private int used;

    Tallies(double halfLifeSeconds) {
        life = halfLifeSeconds / Math.log(2);
    }

    /** The span that the count covers, in seconds. */
    double life() {
        return life;
    }

    /** Of its rows. One that is freed is kept for the next subject. */
    long heapBytes() {
        return (long) used * FIELDS * Integer.BYTES;
    }

    boolean has(int id) {
        return slots.get(id, 0) != 0;
    }

    /** Since its first count, or {@link Contact#LONG_AGO} if it has none. */
    int age(int id, int time) {
        return has(id) ? time - rows.get(slots.get(id, 0), BORN) : Contact.LONG_AGO;
    }

    /**
     * Counts some events with one weight for them all. Says whether the count is worth scoring again: in a flood it is so
     * only when it has grown by about a hundredth, or has decayed a step.
     */
    boolean add(int id, Contact at, long events, double weight, boolean marked) {
        int time = at.time();
        if (!has(id)) {
            int first = allocate(id);
            rows.set(first, TIME, time);
            rows.set(first, BORN, Math.min(time, at.clock()));
        }
        int row = slots.get(id, 0);
        if (rows.get(row, TIME) > Math.max(time, at.clock())) {
            // Its last event was a leap that has not been believed.
            rows.set(row, TIME, Math.max(time, at.clock()));
        }
        int elapsed = time - rows.get(row, TIME);
        if (elapsed >= life / STEPS_PER_LIFE) {
            double fast = rows.real(row, FAST);
            double left = fast * Math.exp(-elapsed / life);
            double learned = age(row) > SETTLED && fast > 2 * usual(id) + 3 ? LEARNED_IN_EXCESS : 1;
            double kept = Math.exp(-elapsed / SLOW_LIFE);
            rows.setReal(row, FAST, left);
            rows.setReal(row, SLOW, (rows.real(row, SLOW) + learned * (fast - left)) * kept);
            rows.setWide(row, PLAIN, rows.wide(row, PLAIN) * kept);
            rows.set(row, TIME, time);
        }
        if (rows.real(row, FAST) <= CALM * usual(id) + TRACE || rows.wide(row, SPELL_EVENTS) == 0) {
            rows.set(row, SPELL_START, time);
            rows.setWide(row, SPELL_EVENTS, 0);
            rows.setReal(row, SPELL_MARKED, 0);
            rows.setReal(row, SPELL_USUAL, Contact.DAY * plainRate(id));
        }
        int before = rows.get(row, FAST) >>> FINE_BITS;
        double fresh = elapsed < 0 ? Math.exp(elapsed / life) : 1;
        increase(row, FAST, weight * fresh);
        increase(row, SLOW, weight * (1 - fresh));
        rows.setWide(row, PLAIN, rows.wide(row, PLAIN) + (double) events);
        rows.set(row, SPELL_START, Math.min(time, rows.get(row, SPELL_START)));
        rows.setWide(row, SPELL_EVENTS, rows.wide(row, SPELL_EVENTS) + (double) events);
        increase(row, SPELL_MARKED, marked ? (double) events : 0);
        return elapsed >= life / STEPS_PER_LIFE || rows.get(row, FAST) >>> FINE_BITS != before;
    }

    /** Takes back a weight that was counted this long ago. */
    void retract(int id, int time, int age, double weight) {
        int row = slots.get(id, 0);
        if (row != 0) {
            double left = weight * Math.exp(-Math.max(0, age - (time - rows.get(row, TIME))) / life);
            increase(row, FAST, -Math.min(left, rows.real(row, FAST)));
            increase(row, SLOW, -Math.min(weight - left, rows.real(row, SLOW)));
        }
    }

    /** The count as of its last event. */
    double count(int id) {
        return rows.real(slots.get(id, 0), FAST);
    }

    double count(int id, int time) {
        int row = slots.get(id, 0);
        return row == 0 ? 0 : rows.real(row, FAST) * Math.exp(-Math.max(0, time - rows.get(row, TIME)) / life);
    }

    /** What the count would be at the usual rate. */
    double usual(int id) {
        int row = slots.get(id, 0);
        return rows.real(row, SLOW) * life / covered(HEAD_START + age(row));
    }

    /** The usual rate of plain events, each second. */
    double plainRate(int id) {
        int row = slots.get(id, 0);
        return row == 0 ? 0 : rows.wide(row, PLAIN) / covered(Math.max(LEAST_AGE, age(row)));
    }

    Spell spell(int id, int time) {
        int row = slots.get(id, 0);
        return new Spell(
                Math.round(rows.wide(row, SPELL_EVENTS)),
                Math.round((double) rows.real(row, SPELL_MARKED)),
                Math.max(time, rows.get(row, TIME)) - rows.get(row, SPELL_START),
                rows.real(row, SPELL_USUAL));
    }

    void forget(int id) {
        if (has(id)) {
            rows.clear(slots.get(id, 0));
            free.add(slots.get(id, 0));
            slots.clear(id);
        }
    }

    /** Writes nothing for a subject with no count. */
    void write(int id, Packer out) {
        if (has(id)) {
            rows.write(slots.get(id, 0), out);
        }
    }

    void read(int id, Unpacker in) {
        rows.read(allocate(id), in);
    }

    private int allocate(int id) {
        int row = free.isEmpty() ? ++used : free.popInt();
        slots.set(id, 0, row);
        return row;
    }

    private void increase(int row, int field, double more) {
        rows.setReal(row, field, rows.real(row, field) + more);
    }

    private double age(int row) {
        return Math.max(0.0, (double) rows.get(row, TIME) - rows.get(row, BORN));
    }

    /** The seconds that a slow count of this age covers. */
    private static double covered(double age) {
        return SLOW_LIFE * (1 - Math.exp(-age / SLOW_LIFE));
    }
}
