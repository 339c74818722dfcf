package org.pearstreams.engine.internal.detect;

import java.time.Duration;

/**
 * A decayed count against the one that is allowed. Its score is their Poisson log-likelihood ratio, in powers of 10.
 * Real traffic varies by more than chance, so a large allowance is shrunk, with its count, to what a smaller one proves.
 *
 * @param life the span that the count covers, in seconds
 */
record Excess(double count, double allowed, double life) {
    /** The least threshold of each measure that scores so. */
    static final double FLOOR = 2.6;

    /** Alerts open at a threshold that is learned. They clear at half of it. */
    static final Scale SCALE = new Scale(FLOOR, FLOOR / 2, 3, 2);

    private static final double MOST_THAT_IS_PROOF = 50;
    /** A huge count would take months to decay, though nothing has happened since. */
    private static final long LONGEST_FADE = Duration.ofDays(5).toMillis();

    private static final double LN_10 = Math.log(10);

    double score() {
        return score(count);
    }

    /** Whether it is enough to keep an alert open. */
    boolean matters() {
        return count > allowed && score() >= SCALE.clears();
    }

    Signal.Fading fading() {
        return new Signal.Fading(score -> Math.min(LONGEST_FADE, millisTo(score)));
    }

    private double score(double of) {
        return of <= allowed ? 0 : (of * Math.log(of / allowed) - of + allowed) / scale();
    }

    private double scale() {
        return LN_10 * (1 + allowed / MOST_THAT_IS_PROOF);
    }

    /** Newton's method, from a series that is close. */
    long millisTo(double score) {
        double nats = score * scale();
        double calm = allowed + Math.sqrt(2 * allowed * nats) + nats / 3;
        for (int step = 0; step < 2; step++) {
            calm -= (score(calm) - score) * scale() / Math.log(calm / allowed);
        }
        return count > calm ? (long) (1000 * life * Math.log(count / calm)) : 0;
    }
}
