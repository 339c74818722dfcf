package org.pearstreams.engine.internal.budget;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** The highest scores on one measure, one for each culprit, so that one huge or repeated incident counts once. */
final class Peaks {
    private record Peak(long culprit, float score, long day) {}

    private final int most;
    private final Long2ObjectOpenHashMap<Peak> byCulprit = new Long2ObjectOpenHashMap<>(0);
    private final NavigableSet<Peak> highestFirst =
            new TreeSet<>(Comparator.<Peak>comparingDouble(peak -> -peak.score).thenComparingLong(Peak::culprit));

    Peaks(int most) {
        this.most = most;
    }

    /** Says whether it was kept. */
    boolean offer(long culprit, float score, long day) {
        Peak old = byCulprit.get(culprit);
        Peak leaves = old == null && highestFirst.size() >= most ? highestFirst.last() : old;
        if (leaves != null) {
            if (score <= leaves.score) {
                return false;
            }
            highestFirst.remove(leaves);
            byCulprit.remove(leaves.culprit);
        }
        Peak peak = new Peak(culprit, score, day);
        byCulprit.put(culprit, peak);
        return highestFirst.add(peak);
    }

    void forgetBefore(long day) {
        highestFirst.removeIf(peak -> peak.day < day && byCulprit.remove(peak.culprit) != null);
    }

    /** Highest first. */
    double[] top(int count) {
        return highestFirst.stream().limit(count).mapToDouble(Peak::score).toArray();
    }

    long[] culprits(int count) {
        return highestFirst.stream().limit(count).mapToLong(Peak::culprit).toArray();
    }

    void write(Packer out) {
        out.number(highestFirst.size());
        highestFirst.forEach(peak -> out.sortable(peak.culprit)
                .number(Float.floatToIntBits(peak.score))
                .number(peak.day));
    }

    void read(Unpacker in) {
        for (long left = in.number(); left > 0; left--) {
            offer(in.sortable(), Float.intBitsToFloat((int) in.number()), in.number());
        }
    }
}
