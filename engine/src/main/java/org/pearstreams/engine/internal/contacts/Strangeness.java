package org.pearstreams.engine.internal.contacts;

import java.util.Arrays;
import java.util.function.Predicate;
import org.pearstreams.core.graph.Names;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * Learns whom people meet: the paper's fraction of adjacent pairs, online. A first contact is classed by its common
 * neighbours and by how long its recipient has been idle. With r and m the shares of random picks and of real first
 * contacts in that class, it weighs 2r / (r + m). So a graph in which the class tells nothing learns a weight of 1.
 */
final class Strangeness {
    private static final int CLOSENESSES = 7;
    private static final int IDLENESSES = 4;
    private static final int CLASSES = CLOSENESSES * IDLENESSES;
    private static final int PICKS = 64;

    /** The counts are halved at this many, so that they follow the graph. */
    private static final int MEMORY = 2000;

    /** No class is free, or a spray could hide in it, and teach the graph that it is usual. */
    private static final double LEAST = 0.3;

    private static final double PRIOR = 0.005;

    private final int[] met = new int[CLASSES];
    private final int[] picked = new int[CLASSES];
    private int metInAll;
    private int pickedInAll;
    private long turn;

    /** A uniform sample of the nodes, by the hashes of their names: ids differ after a restore. */
    private final String[] sample = new String[PICKS];

    Strangeness() {
        Arrays.fill(sample, "");
    }

    /** Closeness is the share of the smaller circle that the two have in common, as in a dense graph all have some. */
    static int classOf(int common, int smallerDegree, int idle) {
        int closeness = common == 0 ? (smallerDegree < 3 ? 0 : 1) : 2 + (int) Math.min(4, 5.0 * common / smallerDegree);

        int idleness = idle < Contact.HOUR ? 0 : idle < 2 * Contact.DAY ? 1 : idle < 16 * Contact.DAY ? 2 : 3;
        return closeness * IDLENESSES + idleness;
    }

    /** Learns from a real first contact, and returns its weight. */
    double met(int kind) {
        double r = picked[kind] / (pickedInAll + 1.0) + PRIOR;
        double m = met[kind] / (metInAll + 1.0) + PRIOR;
        metInAll = count(met, kind, metInAll);
        return Math.max(LEAST, 2 * r / (r + m));
    }

    void picked(int kind) {
        pickedInAll = count(picked, kind, pickedInAll);
    }

    /** The next name to compare a first contact with. It may be empty, or of a node that has gone. */
    String pick() {
        return sample[Math.floorMod(Names.mix(turn++), PICKS)];
    }

    /** Lets a new node into the sample, where it hashes lower than the one in its place, or that one has gone. */
    void offer(String name, Predicate<String> isPresent) {
        long hash = Names.hash(name);
        int place = Math.floorMod(hash, PICKS);
        if (sample[place].isEmpty() || hash < Names.hash(sample[place]) || !isPresent.test(sample[place])) {
            sample[place] = name;
        }
    }

    void write(Packer out) {
        out.number(turn);
        Arrays.stream(met).forEach(out::number);
        Arrays.stream(picked).forEach(out::number);
        Arrays.stream(sample).forEach(out::text);
    }

    void read(Unpacker in) {
        turn = in.number();
        Arrays.setAll(met, kind -> (int) in.number());
        Arrays.setAll(picked, kind -> (int) in.number());
        Arrays.setAll(sample, place -> in.text());
        metInAll = Arrays.stream(met).sum();
        pickedInAll = Arrays.stream(picked).sum();
    }

    private static int count(int[] counts, int kind, int inAll) {
        counts[kind]++;
        if (inAll < MEMORY) {
            return inAll + 1;
        }
        Arrays.setAll(counts, each -> counts[each] / 2);
        return Arrays.stream(counts).sum();
    }
}
