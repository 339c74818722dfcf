package org.pearstreams.core.assign;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/**
 * The log-odds that an edge is weighty, as a polynomial in the logarithms of its CN and its ends' degrees.
 *
 * @param mostCommonNeighbors the largest CN that was seen. The surface is flat beyond it, and beyond the two degrees
 *     that follow, so that it is safe on a larger graph
 */
record FoweSurface(List<Double> coefficients, int mostCommonNeighbors, int mostLesserDegree, int mostGreaterDegree) {
    static final int TERMS = 12;
    static final FoweSurface FLAT = new FoweSurface(Collections.nCopies(TERMS, 0.0), 0, 1, 1);

    private static final double LARGEST_COEFFICIENT = 1e6;
    private static final int CELLS_PER_LOG = 6;
    private static final double[] LOGS = new double[1 << 12];

    static {
        Arrays.setAll(LOGS, StrictMath::log);
    }

    FoweSurface {
        if (coefficients.size() != TERMS
                || coefficients.stream().anyMatch(c -> c == null || !(Math.abs(c) <= LARGEST_COEFFICIENT))) {
            throw new IllegalArgumentException("a surface needs " + TERMS + " coefficients, none beyond a million");
        }
        if (mostCommonNeighbors < 0 || mostLesserDegree < 1 || mostGreaterDegree < 1) {
            throw new IllegalArgumentException("a surface's largest CN and degrees are too small");
        }
        coefficients = List.copyOf(coefficients);
    }

    /** Fits the surface to counts of edges and of weighty edges in cells of like CN and degrees. Costs O(m). */
    static FoweSurface fit(Layer layer, IntPredicate isWeighty) {
        int[] common = layer.commonNeighbors();
        Int2ObjectMap<int[]> cells = new Int2ObjectOpenHashMap<>();
        int mostCommon = 0;
        int mostLesser = 1;
        for (int edge = 0; edge < common.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            int lesser = layer.degree(layer.source(edge));
            int key = cell(common[edge] + 1) << 16 | cell(lesser) << 8 | cell(layer.degree(layer.target(edge)));
            int[] counts = cells.computeIfAbsent(key, unused -> new int[2]);
            counts[0]++;
            counts[1] += isWeighty.test(edge) ? 1 : 0;
            mostCommon = Math.max(mostCommon, common[edge]);
            mostLesser = Math.max(mostLesser, lesser);
        }
        LogisticFit fit = new LogisticFit(TERMS);
        for (int key : cells.keySet().intStream().sorted().toArray()) {
            double[] terms = new double[TERMS];
            fill(terms, middle(key >> 16), middle(key >> 8 & 0xff), middle(key & 0xff));
            int[] counts = cells.get(key);
            fit.add(terms, counts[0], counts[1]);
        }
        return new FoweSurface(Arrays.stream(fit.solve()).boxed().toList(), mostCommon, mostLesser, layer.degree(0));
    }

    /** The log-odds of each of the layer's edges. */
    double[] logOdds(Layer layer) {
        int[] common = layer.commonNeighbors();
        double[] factors = coefficients.stream().mapToDouble(c -> c).toArray();
        double[] terms = new double[TERMS];
        double[] logOdds = new double[common.length];
        for (int edge = 0; edge < common.length; edge++) {
            Parallel.stopIfInterrupted(edge);
            fill(
                    terms,
                    log(Math.min(common[edge], mostCommonNeighbors) + 1),
                    log(Math.min(layer.degree(layer.source(edge)), mostLesserDegree)),
                    log(Math.min(layer.degree(layer.target(edge)), mostGreaterDegree)));
            logOdds[edge] = LogisticFit.dot(factors, terms);
        }
        return logOdds;
    }

    /** Model files hold the coefficients in this order. Higher powers are scaled down, so the ridge damps them more. */
    private static void fill(double[] terms, double common, double lesser, double greater) {
        terms[0] = 1;
        terms[1] = common == 0 ? 1 : 0;
        terms[2] = common;
        terms[3] = lesser;
        terms[4] = greater;
        terms[5] = common * common / 4;
        terms[6] = lesser * lesser / 4;
        terms[7] = greater * greater / 4;
        terms[8] = common * lesser / 4;
        terms[9] = common * greater / 4;
        terms[10] = lesser * greater / 4;
        terms[11] = common * common * common / 16;
    }

    private static int cell(int value) {
        return (int) Math.round(log(value) * CELLS_PER_LOG);
    }

    private static double middle(int cell) {
        return (double) cell / CELLS_PER_LOG;
    }

    /** Strict, so that every machine picks the same edges. */
    private static double log(int value) {
        return value < LOGS.length ? LOGS[value] : StrictMath.log(value);
    }
}
