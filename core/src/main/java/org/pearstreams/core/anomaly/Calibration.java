package org.pearstreams.core.anomaly;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/**
 * Turns a pair's raw surprise into a score, so that about a share p of one graph's pairs has a p-value of p or less.
 *
 * <p>It is two straight lines, drawn from the bulk of the graph's own surprises. The tail is extrapolated and not ranked,
 * and both slopes are bounded, so a graph may have no flagged pair or many.
 *
 * @param knee the surprise that one ordinary pair in a hundred reaches
 * @param scale the slope up to the knee
 * @param slope the slope beyond it
 */
record Calibration(double knee, double scale, double slope) {
    static final Calibration NONE = new Calibration(0, 1, 1);

    /** What a pattern of format version 1 applies to every graph. */
    static final Calibration FIXED = new Calibration(0, 0.87, 0.87);

    /** A pair this surprising is left out, so that an incident does not raise the bar for the next. */
    private static final double OUTLIER = 4;

    private static final int PAIRS_PER_KNEE = 100;
    private static final int LEAST_KNEE_RANK = 20;
    private static final double LEAST_SLOPE = 0.6;
    private static final double MOST_SCALE = 1.5;

    /** The tail is never stretched: where repeats are rare, a narrow bulk says little about it. */
    private static final double MOST_SLOPE = 1;

    /** Fits the surprises of all of a graph's pairs. */
    static Calibration of(double[] surprises) {
        int pairs =
                (int) Arrays.stream(surprises).filter(each -> each < OUTLIER).count();
        int kneeRank = Math.min(pairs / 5, Math.max(LEAST_KNEE_RANK, pairs / PAIRS_PER_KNEE));
        float[] rising = ordinary(surprises);
        if (kneeRank == 0 || kneeRank > rising.length) {
            return NONE;
        }
        int footRank = Math.min(pairs / 2, 10 * kneeRank);
        double knee = rising[rising.length - kneeRank];
        double foot = footRank > rising.length ? 0 : rising[rising.length - footRank];
        return new Calibration(
                knee,
                bounded(Math.log10((double) pairs / kneeRank) / knee, MOST_SCALE),
                bounded(Math.log10((double) footRank / kneeRank) / (knee - foot), MOST_SLOPE));
    }

    /** Whether {@link #score} starts at 0 and rises. */
    boolean rises() {
        return knee >= 0 && scale > 0 && slope > 0;
    }

    double score(double surprise) {
        return surprise < knee ? scale * surprise : scale * knee + slope * (surprise - knee);
    }

    /** Sorted, and without the zeros of the many pairs that weigh 1. Floats halve what a run needs for it. */
    private static float[] ordinary(double[] surprises) {
        DoublePredicate kept = each -> each > 0 && each < OUTLIER;
        float[] rising = new float[(int) Arrays.stream(surprises).filter(kept).count()];
        int size = 0;
        for (double each : surprises) {
            if (kept.test(each)) {
                rising[size++] = (float) each;
            }
        }
        Arrays.sort(rising);
        return rising;
    }

    private static double bounded(double slope, double most) {
        return Math.max(LEAST_SLOPE, Math.min(most, slope));
    }
}
