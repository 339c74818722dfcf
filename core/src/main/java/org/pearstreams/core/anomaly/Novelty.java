package org.pearstreams.core.anomaly;

import java.util.Arrays;
import org.pearstreams.core.Internal;

/**
 * Scores how unlike its sender an event is: high for one who has little past, and is making many first contacts.
 *
 * <p>The score is (1 + c)² / √((1 + n)(1 + d)). The sender's first contacts, with this one, are c, and each halves in an
 * hour. Its earlier events are n, and d is the days since it was first seen at either end of an event.
 *
 * <p>A late first contact counts as it would have, had it come in order. As in {@link Bursts}, events more than a
 * half-life late are also counted on a second clock, and are scored by it, so one event that is stamped ahead does not
 * blind its sender to the others.
 *
 * <p>Ids are dense, and times are in milliseconds. An event takes constant time, and a node 48 bytes. One thread owns an
 * instance.
 */
@Internal
public final class Novelty {
    private static final double HALF_LIFE = 3_600_000;
    private static final double DAY = 86_400_000;

    private final Contacts newest = new Contacts();
    private final Contacts behind = new Contacts();
    private double[] sent = new double[0];
    private double[] firstSeen = new double[0];

    /**
     * Counts {@code count} events at one time, and returns their score from what has been seen so far.
     *
     * @param firstContact whether the two had no events between them, in either direction
     */
    public double observe(int sender, int receiver, boolean firstContact, long ts, long count) {
        if (count < 1) {
            throw new IllegalArgumentException("count " + count + " must be positive");
        }
        reach(Math.max(sender, receiver));
        // A double, so that the difference of two far times cannot overflow.
        double time = (double) ts;
        firstSeen[sender] = Math.min(firstSeen[sender], time);
        firstSeen[receiver] = Math.min(firstSeen[receiver], time);
        double contacts = 1 + recentContacts(sender, time, firstContact ? 1 : 0);
        double past = (1 + sent[sender]) * (1 + (time - firstSeen[sender]) / DAY);
        sent[sender] += (double) count;
        return contacts * contacts / Math.sqrt(past);
    }

    /** Forgets a node, before its id is used again. */
    public void clearNode(int node) {
        if (node < sent.length) {
            sent[node] = 0;
            firstSeen[node] = Double.POSITIVE_INFINITY;
            newest.clear(node);
            behind.clear(node);
        }
    }

    private double recentContacts(int sender, double time, int added) {
        boolean late = newest.isFarAhead(sender, time);
        double contacts = newest.add(sender, time, added);
        if (!late) {
            return contacts;
        }
        if (behind.isFarAhead(sender, time)) {
            behind.clear(sender);
        }
        return behind.add(sender, time, added);
    }

    private void reach(int node) {
        int known = sent.length;
        if (node < known) {
            return;
        }
        int size = Math.max(node + 1, known + known / 2);
        sent = Arrays.copyOf(sent, size);
        firstSeen = Arrays.copyOf(firstSeen, size);
        newest.grow(size);
        behind.grow(size);
        for (int fresh = known; fresh < size; fresh++) {
            clearNode(fresh);
        }
    }

    /** Each sender's decayed count of first contacts, as of the latest time on its clock. */
    private static final class Contacts {
        private double[] count = new double[0];
        private double[] clock = new double[0];

        double add(int sender, double time, int added) {
            double now = Math.max(clock[sender], time);
            count[sender] = count[sender] * left(now - clock[sender]) + added * left(now - time);
            clock[sender] = now;
            return count[sender];
        }

        boolean isFarAhead(int sender, double time) {
            return clock[sender] - time > HALF_LIFE;
        }

        void clear(int sender) {
            count[sender] = 0;
            clock[sender] = Double.NEGATIVE_INFINITY;
        }

        void grow(int size) {
            count = Arrays.copyOf(count, size);
            clock = Arrays.copyOf(clock, size);
        }

        private static double left(double elapsed) {
            return Math.pow(0.5, elapsed / HALF_LIFE);
        }
    }
}
