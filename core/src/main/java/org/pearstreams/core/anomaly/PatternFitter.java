package org.pearstreams.core.anomaly;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits the pattern so that anomalies stay out of it. A pair's trials count only until it has become surprising in
 * the shared or the outside view. That depends on the layers already passed and not on the trial's outcome, so it adds no bias.
 */
final class PatternFitter {
    static final int ENOUGH_PAIRS = 200;

    private static final double SURPRISING = Math.pow(10, -1.5);
    private static final int ROUNDS = 3;

    private PatternFitter() {}

    /** The pattern's table of observed FoWE and its calibration are left to the caller. */
    static Pattern fit(RealLayers layers) {
        Trials trials = new Trials(layers);
        Regression shared = new Regression(trials, View.SHARED, layers.top);
        Regression outside = new Regression(trials, View.OUTSIDE, layers.top);
        List<Regression> models = List.of(shared, outside);
        int[] used = IntStream.range(0, trials.size()).filter(trials::picked).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            used = round == 0 ? used : ordinary(trials, models);
            for (Regression model : models) {
                model.fit(used);
            }
        }
        Regression plain = new Regression(trials, View.PLAIN, layers.top);
        plain.fit(used);
        int top = lastWellFilled(trials, used);
        return new Pattern(
                layers.top,
                shared.model(top),
                outside.model(top),
                plain.model(top),
                Calibration.NONE,
                IntStream.rangeClosed(0, top).mapToDouble(trials::retention).toArray(),
                new float[top + 1][CnBins.COUNT],
                layers.size(0) >= ENOUGH_PAIRS);
    }

    private static int[] ordinary(Trials trials, List<Regression> models) {
        IntArrayList kept = new IntArrayList();
        double[] reach = new double[models.size()];
        for (int trial = 0; trial < trials.size(); trial++) {
            if (trials.level(trial) == 0) {
                Arrays.fill(reach, 1);
            }
            boolean ordinary = true;
            for (int view = 0; view < reach.length; view++) {
                ordinary &= reach[view] > SURPRISING;
                reach[view] *=
                        ordinary && trials.passed(trial) ? models.get(view).predict(trial) : 0;
            }
            if (ordinary && trials.picked(trial)) {
                kept.add(trial);
            }
        }
        return kept.toIntArray();
    }

    private static int lastWellFilled(Trials trials, int[] used) {
        int[] counts = new int[Levels.COUNT + 1];
        for (int trial : used) {
            counts[trials.level(trial)]++;
        }
        int top = 0;
        while (counts[top + 1] >= RealLayers.WELL_FILLED) {
            top++;
        }
        return top;
    }
}
