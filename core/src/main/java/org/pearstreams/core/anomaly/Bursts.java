package org.pearstreams.core.anomaly;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.pearstreams.core.Internal;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.LiveGraph;

/**
 * Finds pairs, senders and receivers that are far above their own recent rate, in event time.
 *
 * <p>Each subject has two decayed counts. An event enters the fast one; what decays out of that enters the slow one,
 * except for the excess of a burst, so a burst does not become the new normal. A late event counts as it would have,
 * had it come in order, so it cannot make a burst of old traffic. Events more than a fast half-life late are also
 * counted on a clock of their own, so one event that is stamped ahead does not blind its subjects to the others.
 *
 * <p>An event's score adds up, over its three subjects, the Poisson log-likelihood ratio of the fast count against ten
 * times the usual one. A subject's {@link #level} decides on alerts, and is more guarded: it allows a newcomer what
 * busy peers do, and stays 0 until the graph has been watched for three fast half-lives. A silence in the whole graph
 * counts as one half-life of watching at most, as it may be a backlog that is yet to come.
 *
 * <p>Ids are dense, such as those of a {@link LiveGraph}, and times are in milliseconds. One thread owns an instance.
 */
public final class Bursts {
    private static final double TOLERANCE = 10;
    private static final double LEARNED_IN_BURST = 4;

    /** In fast half-lives. */
    private static final int WARM_UP = 3;

    /** Counts decay in steps, since smaller changes would be lost in a float. */
    private static final int STEPS_PER_HALF_LIFE = 32;

    private static final long DAY = 86_400;

    /** After this many events in a row that are over a day behind the newest, that one was a stray. */
    private static final int OUTVOTED = 16;

    /** The part that a subject plays in an event. */
    public enum Role {
        PAIR,
        SENDER,
        RECEIVER;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final BurstParameters parameters;
    private final Rates pairs = new Rates();
    private final Rates senders = new Rates();
    private final Rates receivers = new Rates();

    // In seconds. A mean life is a half-life over ln 2.
    private final long halfLife;
    private final double fastLife;
    private final double slowLife;
    private long oldest = Long.MAX_VALUE;
    private long newest = Long.MIN_VALUE;
    private long watched;
    private int farBehind;

    public Bursts(BurstParameters parameters) {
        this.parameters = parameters;
        halfLife = parameters.fast().toSeconds();
        fastLife = halfLife / Math.log(2);
        slowLife = parameters.slow().toSeconds() / Math.log(2);
    }

    public double threshold() {
        return parameters.threshold();
    }

    /** Counts {@code count} events at one time, and returns their score from what has been seen so far. */
    public double observe(int edge, int sender, int receiver, long ts, long count) {
        if (count < 1) {
            throw new IllegalArgumentException("count " + count + " must be positive");
        }
        long time = seconds(ts);
        oldest = Math.min(oldest, time);
        if (time > newest) {
            watched += newest == Long.MIN_VALUE ? 0 : Math.min(halfLife, time - newest);
            newest = time;
        }
        farBehind = time < newest - DAY ? farBehind + 1 : 0;
        if (farBehind == OUTVOTED) {
            newest = time;
        }
        return add(pairs, edge, time, count)
                + add(senders, sender, time, count)
                + add(receivers, receiver, time, count);
    }

    /** The subject's alert score, to compare with {@link #threshold()}. It falls as {@code now} passes its last event. */
    public double level(Role role, int id, long now) {
        Rates rates = rates(role);
        int slot = slotAt(rates, id, now);
        return slot == Rates.NO_SLOT ? level(rates, rates.newest, id, now) : level(rates, rates.behind, slot, now);
    }

    /** The subject's {@link #level}, explained. */
    public Finding finding(LiveGraph graph, Role role, int id, long now) {
        int slot = slotAt(rates(role), id, now);
        RateTable table = slot == Rates.NO_SLOT ? rates(role).newest : rates(role).behind;
        int entry = slot == Rates.NO_SLOT ? id : slot;
        double recent = table.contains(entry) ? recent(table, entry, now) : 0;
        double usual = table.contains(entry) ? usual(table, entry) : 0;
        String first = graph.name(role == Role.PAIR ? graph.source(id) : id);
        String last = graph.name(role == Role.PAIR ? graph.target(id) : id);
        String verb = switch (role) {
            case PAIR -> " and " + Text.quoted(last) + " exchanged";
            case SENDER -> " sent";
            case RECEIVER -> " received";
        };
        String reason =
                Text.quoted(first) + verb + " about " + Wording.count(Math.round(recent), "event") + " in the last "
                        + Wording.duration(Duration.ofSeconds(Math.round(fastLife))) + "; "
                        + (usual < 1 ? "less than 1" : "about " + Wording.number(Math.round(usual))) + " is usual";
        return Finding.of(
                Kind.BURST,
                role == Role.PAIR ? List.of(role.label(), first, last) : List.of(role.label(), first),
                level(role, id, now),
                reason,
                new Evidence.Burst(
                        role.label(),
                        role == Role.RECEIVER ? null : first,
                        role == Role.SENDER ? null : last,
                        recent,
                        usual));
    }

    /** Forgets a pair, before its id is used again. */
    public void clearPair(int edge) {
        pairs.clear(edge);
    }

    /** Forgets a node, before its id is used again. */
    public void clearNode(int node) {
        senders.clear(node);
        receivers.clear(node);
    }

    /** The size of a pair's state. The caller's record carries the format version, and ends with this state. */
    @Internal
    public int pairBytes(int edge) {
        return RateTable.BYTES * (pairs.slot(edge) == Rates.NO_SLOT ? 1 : 2);
    }

    @Internal
    public void writePair(int edge, ByteBuffer out) {
        pairs.newest.write(edge, out);
        if (pairs.slot(edge) != Rates.NO_SLOT) {
            pairs.writeBehind(edge, out);
        }
    }

    @Internal
    public void readPair(int edge, ByteBuffer in) {
        pairs.newest.read(edge, in);
        if (in.hasRemaining()) {
            pairs.readBehind(edge, in);
        }
    }

    /** The size of a node's state. It includes the graph's clock, so that pairs and nodes are all there is to store. */
    @Internal
    public int nodeBytes(int node) {
        return RateTable.BYTES * (hasTwoClocks(node) ? 4 : 2) + 3 * Long.BYTES;
    }

    @Internal
    public void writeNode(int node, ByteBuffer out) {
        senders.newest.write(node, out);
        receivers.newest.write(node, out);
        out.putLong(oldest).putLong(newest).putLong(watched);
        if (hasTwoClocks(node)) {
            senders.writeBehind(node, out);
            receivers.writeBehind(node, out);
        }
    }

    @Internal
    public void readNode(int node, ByteBuffer in) {
        senders.newest.read(node, in);
        receivers.newest.read(node, in);
        oldest = Math.min(oldest, in.getLong());
        newest = Math.max(newest, in.getLong());
        watched = Math.max(watched, in.getLong());
        if (in.hasRemaining()) {
            senders.readBehind(node, in);
            receivers.readBehind(node, in);
        }
    }

    private boolean hasTwoClocks(int node) {
        return senders.slot(node) != Rates.NO_SLOT || receivers.slot(node) != Rates.NO_SLOT;
    }

    private int slotAt(Rates rates, int id, long now) {
        return isBehind(rates, id, seconds(now)) ? rates.slot(id) : Rates.NO_SLOT;
    }

    private boolean isBehind(Rates rates, int id, long time) {
        return rates.newest.contains(id) && time < rates.newest.time(id) - halfLife;
    }

    private double add(Rates rates, int id, long time, long count) {
        if (isBehind(rates, id, time)) {
            add(rates, rates.newest, id, time, count);
            return addBehind(rates, id, time, count);
        }
        if (rates.newest.contains(id) && time > rates.newest.time(id) + halfLife) {
            keepBeforeJump(rates, id);
        }
        return add(rates, rates.newest, id, time, count);
    }

    /** A jump ahead decays all that is known of a subject. A busy one keeps a copy, in case its next event is on time. */
    private void keepBeforeJump(Rates rates, int id) {
        RateTable table = rates.newest;
        if (table.fast(id) > TOLERANCE || table.slow(id) * fastLife >= slowLife) {
            int slot = rates.slot(id);
            if (slot == Rates.NO_SLOT || rates.behind.time(slot) < table.time(id) - DAY) {
                rates.setBehind(id, table.fast(id), table.slow(id), table.time(id));
            }
        }
    }

    private double addBehind(Rates rates, int id, long time, long count) {
        RateTable table = rates.behind;
        int slot = rates.slot(id);
        double slow = Math.max(rates.newest.slow(id), slot == Rates.NO_SLOT ? 0 : table.slow(slot));
        if (slot == Rates.NO_SLOT || time < table.time(slot) - halfLife) {
            rates.setBehind(id, (double) count, slow, time);
            return eventScore((double) count, slow);
        }
        rates.setBehind(id, table.fast(slot), slow, table.time(slot));
        return add(rates, table, slot, time, count);
    }

    private double add(Rates rates, RateTable table, int id, long time, long count) {
        if (!table.contains(id)) {
            table.set(id, (double) count, 0, time, watched);
            return eventScore((double) count, 0);
        }
        double fast = table.fast(id);
        double slow = table.slow(id);
        long elapsed = time - table.time(id);
        long step = Math.max(1, halfLife / STEPS_PER_HALF_LIFE);
        double fresh = 1;
        if (elapsed >= step) {
            double left = fast * Math.exp(-elapsed / fastLife);
            slow = (slow + learnedShare(rates, table, id) * (fast - left)) * Math.exp(-elapsed / slowLife);
            fast = left;
        } else if (elapsed < 0) {
            fresh = Math.exp(elapsed / fastLife);
            slow += learnedShare(rates, table, id) * count * (1 - fresh) * Math.exp(elapsed / slowLife);
        }
        fast += count * fresh;
        table.set(id, fast, slow, elapsed >= step ? time : table.time(id), table.birth(id));
        // What is in the fast count came after a late event, and says less about it the later it is.
        return eventScore(fresh * fast + (1 - fresh) * count, slow);
    }

    private double eventScore(double fast, double slow) {
        return excess(fast, TOLERANCE * slow * fastLife / slowLife + 1);
    }

    /** The share of its events that a subject's slow count takes in: all, except in a burst. */
    private double learnedShare(Rates rates, RateTable table, int id) {
        double fast = table.fast(id);
        if (fast <= TOLERANCE || !isWarm(table, id)) {
            return 1;
        }
        double own = usual(table, id) + 1;
        if (excess(fast, TOLERANCE * own) < parameters.threshold()) {
            return 1;
        }
        return Math.min(1, Math.max(LEARNED_IN_BURST * own, baseline(rates, table, id)) / fast);
    }

    private boolean isWarm(RateTable table, int id) {
        return history(table, id) >= WARM_UP * halfLife;
    }

    /** For how long the graph had been watched at the subject's time, which in a backlog is far behind the newest. */
    private long history(RateTable table, int id) {
        return Math.min(watched, table.time(id) - oldest);
    }

    private double level(Rates rates, RateTable table, int id, long now) {
        double recent = table.contains(id) ? recent(table, id, now) : 0;
        if (recent <= TOLERANCE || !isWarm(table, id)) {
            return 0;
        }
        return excess(recent, TOLERANCE * baseline(rates, table, id));
    }

    /** The fast count to expect. Until its own rate is learned, a newcomer may do what busy peers do. */
    private double baseline(Rates rates, RateTable table, int id) {
        double own = usual(table, id) + 1;
        return watched - table.birth(id) < slowLife ? Math.max(own, rates.newest.busyPeer()) : own;
    }

    private double recent(RateTable table, int id, long now) {
        long elapsed = seconds(now) - table.time(id);
        return elapsed <= 0 ? table.fast(id) : table.fast(id) * Math.exp(-elapsed / fastLife);
    }

    /** The fast count at the subject's usual rate, allowing for how briefly the graph may have been watched. */
    private double usual(RateTable table, int id) {
        double age = Math.max(fastLife, history(table, id) - fastLife);
        return table.slow(id) * fastLife / (slowLife * (1 - Math.exp(-age / slowLife)));
    }

    /** The Poisson log-likelihood ratio of a count above its mean, in powers of 10. */
    private static double excess(double count, double mean) {
        return count <= mean ? 0 : Math.max(0, count * Math.log(count / mean) - count + mean) / Surprise.LN_10;
    }

    private static long seconds(long millis) {
        return Math.max(-RateTable.LAST_SECOND, Math.min(RateTable.LAST_SECOND, Math.floorDiv(millis, 1_000)));
    }

    private Rates rates(Role role) {
        return switch (role) {
            case PAIR -> pairs;
            case SENDER -> senders;
            case RECEIVER -> receivers;
        };
    }
}
