package org.pearstreams.engine.internal.detect;

import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** What a graph's new pairs go on to carry, by the common neighbours that they had when they met, in bins that double. */
final class NewPairs {
    private static final int BINS = 6;

    /** A bin is halved at this many pairs, so that it follows the graph. */
    private static final int MEMORY = 2000;

    /** A bin starts as if this many pairs had carried nothing more, so that one pair cannot excuse itself. */
    private static final int PRIOR_PAIRS = 20;

    /** A pair teaches no more after this many events, so that a flood does not become the usual. */
    private static final int MOST_FROM_ONE = 50;

    private final double[] pairs = new double[BINS];
    private final double[] events = new double[BINS];
    private final double[] occasions = new double[BINS];

    /** Takes an insert on a young pair, and its weight as an occasion. */
    void count(Insert insert, double occasion) {
        int bin = bin(insert.contact().meeting().common());
        if (insert.contact().isFirst() && ++pairs[bin] > MEMORY) {
            pairs[bin] /= 2;
            events[bin] /= 2;
            occasions[bin] /= 2;
        }
        if (insert.before() < MOST_FROM_ONE) {
            events[bin] += (double) Math.min(insert.count(), MOST_FROM_ONE - insert.before());
            occasions[bin] += occasion;
        }
    }

    double usualOccasions(int common) {
        return occasions[bin(common)] / (pairs[bin(common)] + PRIOR_PAIRS);
    }

    double usualEvents(int common) {
        return (events[bin(common)] + PRIOR_PAIRS) / (pairs[bin(common)] + PRIOR_PAIRS);
    }

    void write(Packer out) {
        for (int bin = 0; bin < BINS; bin++) {
            out.real(pairs[bin]).real(events[bin]).real(occasions[bin]);
        }
    }

    void read(Unpacker in) {
        for (int bin = 0; bin < BINS; bin++) {
            pairs[bin] = in.real();
            events[bin] = in.real();
            occasions[bin] = in.real();
        }
    }

    private static int bin(int common) {
        return Math.min(BINS - 1, Integer.SIZE - Integer.numberOfLeadingZeros(common));
    }
}
