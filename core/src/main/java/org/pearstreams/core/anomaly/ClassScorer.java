package org.pearstreams.core.anomaly;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Beta;

/**
 * A two-sided binomial test of each CN class, with Bonferroni's correction for their number.
 *
 * <p>No model is exact, and a plain binomial test rejects every class that is large enough. So a class counts as fewer
 * trials: as many as leave the variance of a binomial plus that of the model's own error.
 */
final class ClassScorer {
    private static final int LEAST_EDGES = 20;
    private static final double LOG_ODDS_ERROR = 0.2;
    private static final double FOWE_ERROR = 0.01;
    private static final double LEAST_FOWE = 1e-6;

    private ClassScorer() {}

    static List<Finding> of(List<FoweTable> tables) {
        long tested = tables.stream().flatMap(ClassScorer::tested).count();
        return tables.stream()
                .flatMap(table -> tested(table).map(bin -> test(table, bin, tested)))
                .toList();
    }

    private static Stream<FoweTable.Bin> tested(FoweTable table) {
        return table.classes().stream().filter(bin -> bin.edges() >= LEAST_EDGES);
    }

    private static Finding test(FoweTable table, FoweTable.Bin bin, long tested) {
        double predicted = Math.max(LEAST_FOWE, Math.min(1 - LEAST_FOWE, bin.predictedFowe()));
        double variance = predicted * (1 - predicted);
        double error = LOG_ODDS_ERROR * variance + FOWE_ERROR;
        double trials = bin.edges() / (1 + bin.edges() * error * error / variance);
        boolean up = bin.observedFowe() > predicted;
        double tail = up
                ? upperTail(trials, bin.observedFowe(), predicted)
                : upperTail(trials, 1 - bin.observedFowe(), 1 - predicted);
        double score = Surprise.of(2 * tested * tail);
        String contacts = bin.cnFrom() == bin.cnTo()
                ? Wording.contacts(bin.cnFrom())
                : Wording.number(bin.cnFrom()) + " to " + Wording.contacts(bin.cnTo());
        String reason = "of the " + Wording.count(bin.edges(), "pair") + " with at least "
                + Wording.count(table.layer(), "event")
                + " and " + contacts + " at that weight, " + Wording.percent(bin.observedFowe()) + " reach "
                + Wording.count(table.nextLayer(), "event") + " where the pattern predicts "
                + Wording.percent(predicted)
                + "; " + Wording.odds(score) + " ordinary graphs has a class this far off";
        return Finding.of(
                Kind.CLASS,
                List.of(Long.toString(table.layer()), CnBins.label(CnBins.of(bin.cnFrom()))),
                score,
                reason,
                new Evidence.CnClass(
                        table.layer(),
                        bin.cnFrom(),
                        bin.cnTo(),
                        bin.edges(),
                        up ? Evidence.Direction.UP : Evidence.Direction.DOWN,
                        bin.predictedFowe(),
                        bin.observedFowe()));
    }

    /** The binomial's chance of at least this share of successes, for any real number of trials. */
    private static double upperTail(double trials, double share, double p) {
        return share == 0 ? 1 : Beta.regularizedBeta(p, trials * share, trials * (1 - share) + 1);
    }
}
