package org.pearstreams.core.anomaly;

import java.util.List;
import org.pearstreams.core.graph.Weights;

/**
 * Tests one pair at a time against a pattern. P(weight ≥ w) is the product of the pair's FoWE over the layers that it
 * passed, and the most surprised of two views and {@link Rings} decides. One thread owns an instance, and fills its
 * {@link #place}.
 */
final class PairScorer {
    // Above the top level the FoWE is held in this range, so that the score grows without bound.
    private static final double LEAST_HELD = 0.05;
    private static final double MOST_HELD = 0.5;
    private static final double LEAST_LIGHT_P = 1e-9;

    /** The outside view also suspects every real team, so it counts for less where {@link Rings} can help. */
    private static final double OUTSIDE_SHARE = 0.8;

    final PairPosition place = new PairPosition();
    final Pattern pattern;

    /** The FoWE that the shared view gave each layer, up to the pair's depth, in the last {@link #rawSurprise}. */
    final double[] predicted = new double[Levels.COUNT];

    private final double[] features = new double[View.MAX_WIDTH];
    private final double outsideShare;

    PairScorer(Pattern pattern) {
        this.pattern = pattern;
        outsideShare = pattern.plain == null ? 1 : OUTSIDE_SHARE;
    }

    double heavyScore() {
        return pattern.calibration.score(rawSurprise());
    }

    /** The score before calibration. */
    double rawSurprise() {
        if (place.weight == 1) {
            predicted[0] = fowe(pattern.shared, 0, place.common[0]);
            return 0;
        }
        double others = Math.max(ringSurprise(), outsideShare * surprise(pattern.outside, place.weight));
        // The shared view comes last, to leave its FoWE in predicted.
        return Math.max(others, surprise(pattern.shared, place.weight));
    }

    /** The plain view's surprise, which needs no CN but that of layer 1. */
    double plainSurprise() {
        return pattern.plain == null || place.weight == 1 ? 0 : surprise(pattern.plain, place.weight);
    }

    /** P(weight ≤ w). */
    double lightP() {
        return Math.max(LEAST_LIGHT_P, 1 - Surprise.toP(surprise(pattern.shared, place.weight + 1)));
    }

    /** No less than {@link #heavyScore}, from the CN in layer 1 alone. */
    double heavyBound() {
        double own = plainSurprise();
        double ring = place.common[0] == 0 ? 0 : Rings.surprise(own, Rings.mostSupport(own), place.common[0]);
        double alone = Math.max(outsideShare * bound(pattern.outside), bound(pattern.shared));
        return pattern.calibration.score(Math.max(ring, alone));
    }

    /** The median weight of pairs in this place. Above the pair's own level, its CN thins out as is usual. */
    long expectedWeight() {
        FoweModel model = explaining();
        double reach = 1;
        double common = 0;
        for (int level = 0; level < Levels.COUNT; level++) {
            int depth = Math.min(level, pattern.top);
            if (depth <= place.depth) {
                common = place.common[depth];
            } else if (depth == level) {
                common *= pattern.retention[level - 1];
            }
            double next = reach * held(level, fowe(model, depth, (int) Math.round(common)));
            if (next < 0.5) {
                long from = Levels.threshold(level);
                return from + (long) ((reach - 0.5) / (reach - next) * (Levels.threshold(level + 1) - from));
            }
            reach = next;
        }
        return Weights.MAX;
    }

    Finding finding(List<String> ends) {
        double score = heavyScore();
        FoweModel model = explaining();
        int worst = 0;
        for (int level = 1; level < Math.min(place.level, pattern.top + 1); level++) {
            if (fowe(model, level, place.common[level]) < fowe(model, worst, place.common[worst])) {
                worst = level;
            }
        }
        double observed = pattern.observed[worst][CnBins.of(place.common[worst])];
        if (Double.isNaN(observed)) {
            // The class has appeared since the fit, so this pair is all that is known of it.
            observed = place.level > worst ? 1 : 0;
        }
        long expected = expectedWeight();
        Evidence evidence = new Evidence.Pair(
                ends.get(0),
                ends.get(1),
                place.weight,
                expected,
                place.common[0],
                Levels.threshold(worst),
                fowe(model, worst, place.common[worst]),
                observed);
        return Finding.of(Kind.HEAVY, ends, score, reason(model, expected, score), evidence);
    }

    private double ringSurprise() {
        return place.support == 0 ? 0 : Rings.surprise(plainSurprise(), place.support, place.common[0]);
    }

    /** The shared view, unless the outside one finds the pair ten times less likely, or a triangle outweighs it. */
    private FoweModel explaining() {
        double shared = surprise(pattern.shared, place.weight);
        if (surprise(pattern.outside, place.weight) > shared + 1) {
            return pattern.outside;
        }
        return pattern.plain != null && ringSurprise() > shared ? pattern.plain : pattern.shared;
    }

    private String reason(FoweModel model, long expected, double score) {
        String facts = Wording.count(place.weight, "event") + " with " + Wording.contacts(place.common[0]);
        int circle = place.common[place.depth];
        boolean closed = model.view == View.OUTSIDE && place.depth > 0 && circle > 0 && 2 * circle >= place.common[0];
        String triangle = ringSurprise() > surprise(model, place.weight) || model.view == View.PLAIN
                ? ", in a triangle of unusually heavy pairs"
                : "";
        String usual = closed
                ? ", in a tight group of " + Wording.number(circle + 2L)
                        + " that the rest of their traffic does not explain;"
                : triangle + "; pairs like this have about " + Wording.number(expected) + ", and";
        return facts + usual + " " + Wording.odds(score) + " gets this far";
    }

    /** -log10 P(weight ≥ w), for a w up to one above the pair's own. */
    private double surprise(FoweModel model, long weight) {
        double nats = 0;
        double fowe = 1;
        for (int level = 0; level <= place.level; level++) {
            if (level <= place.depth) {
                fowe = fowe(model, level, place.common[level]);
                predicted[level] = fowe;
            }
            nats += cost(level, fowe, weight);
        }
        return nats / Surprise.LN_10;
    }

    private double bound(FoweModel model) {
        double nats = 0;
        double fowe = 1;
        for (int level = 0; level <= place.level; level++) {
            if (level <= place.depth) {
                fowe = level == 0 ? fowe(model, 0, place.common[0]) : leastFowe(model, level);
            }
            nats += cost(level, fowe, place.weight);
        }
        return nats / Surprise.LN_10;
    }

    /** Each feature is monotone in the CN within the layer, so each has its worst value at one end of CN's range. */
    private double leastFowe(FoweModel model, int level) {
        int most = Math.min(place.common[0], Math.min(place.u.degree(level), place.v.degree(level)) - 1);

        model.view.describe(place, level, 0, features);
        double[] alone = features.clone();
        model.view.describe(place, level, most, features);
        for (int i = 0; i < model.view.width; i++) {
            features[i] = model.slope(i) * (alone[i] - features[i]) < 0 ? alone[i] : features[i];
        }
        return model.fowe(level, features);
    }

    /** -ln of the chance of passing a layer or, in the last one, of getting as far as this weight. */
    private double cost(int level, double fowe, long weight) {
        double progress = level < place.level ? 1 : Levels.progress(weight, level);
        return progress == 0 ? 0 : -Math.log(1 - progress * (1 - held(level, fowe)));
    }

    private double held(int level, double fowe) {
        return level <= pattern.top ? fowe : Math.max(LEAST_HELD, Math.min(MOST_HELD, fowe));
    }

    private double fowe(FoweModel model, int level, int common) {
        model.view.describe(place, level, common, features);
        return model.fowe(level, features);
    }
}
