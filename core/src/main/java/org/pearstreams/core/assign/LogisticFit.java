package org.pearstreams.core.assign;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.pearstreams.core.graph.Parallel;

/** Logistic regression on counts, by Newton's method. A ridge keeps it finite where the counts are all or nothing. */
final class LogisticFit {
    private static final double RIDGE = 0.3;
    private static final int MOST_STEPS = 50;
    private static final int MOST_HALVINGS = 20;
    private static final double LEAST_GAIN = 1e-6;

    private final int size;
    private final List<double[]> rows = new ArrayList<>();
    private final List<Counts> counts = new ArrayList<>();

    private record Counts(int trials, int successes) {}

    LogisticFit(int size) {
        this.size = size;
    }

    void add(double[] terms, int trials, int successes) {
        rows.add(terms);
        counts.add(new Counts(trials, successes));
    }

    double[] solve() {
        RealVector best = new ArrayRealVector(size);
        double loss = loss(best.toArray());
        for (int i = 0; i < MOST_STEPS; i++) {
            Parallel.stopIfInterrupted();
            RealVector step = newtonStep(best.toArray());
            double next = loss(best.add(step).toArray());
            for (int halving = 0; next > loss && halving < MOST_HALVINGS; halving++) {
                next = loss(best.add(step.mapDivideToSelf(2)).toArray());
            }
            if (!(loss - next > LEAST_GAIN)) {
                break;
            }
            best = best.add(step);
            loss = next;
        }
        return best.toArray();
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private double loss(double[] coefficients) {
        double loss = RIDGE * dot(coefficients, coefficients) / 2;
        for (int row = 0; row < rows.size(); row++) {
            double z = dot(coefficients, rows.get(row));
            double softPlus = Math.max(z, 0) + StrictMath.log1p(StrictMath.exp(-Math.abs(z)));
            loss += counts.get(row).trials() * softPlus - counts.get(row).successes() * z;
        }
        return loss;
    }

    private RealVector newtonStep(double[] coefficients) {
        double[] slope = new double[size];
        double[][] curvature = new double[size][size];
        for (int i = 0; i < size; i++) {
            slope[i] = -RIDGE * coefficients[i];
            curvature[i][i] = RIDGE;
        }
        for (int row = 0; row < rows.size(); row++) {
            double[] terms = rows.get(row);
            double p = 1 / (1 + StrictMath.exp(-dot(coefficients, terms)));
            double expected = counts.get(row).trials() * p;
            for (int i = 0; i < size; i++) {
                slope[i] += (counts.get(row).successes() - expected) * terms[i];
                for (int j = 0; j < size; j++) {
                    curvature[i][j] += expected * (1 - p) * terms[i] * terms[j];
                }
            }
        }
        return new LUDecomposition(MatrixUtils.createRealMatrix(curvature))
                .getSolver()
                .solve(new ArrayRealVector(slope));
    }
}
