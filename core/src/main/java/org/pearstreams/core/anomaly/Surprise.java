package org.pearstreams.core.anomaly;

import org.pearstreams.core.Internal;

/** Arithmetic on scores, which are -log10 of probabilities, that holds where the probability underflows. */
@Internal
public final class Surprise {
    static final double LN_10 = Math.log(10);

    private Surprise() {}

    public static double toP(double score) {
        return Math.max(Double.MIN_NORMAL, Math.exp(-score * LN_10));
    }

    static double of(double p) {
        return p >= 1 ? 0 : -Math.log(Math.max(p, Double.MIN_NORMAL)) / LN_10;
    }
}
