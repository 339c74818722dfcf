package org.pearstreams.core.anomaly;

import java.util.stream.IntStream;

/**
 * A pair's place in the graph: everything that the pattern reads. A snapshot and a live graph both describe a pair
 * this way, so they get the same scores. It is scratch space, filled again for each pair by one thread.
 */
final class PairPosition {
    private static final double[] LOG_1P =
            IntStream.range(0, 1 << 12).mapToDouble(Math::log1p).toArray();

    /** The pair's CN within each layer, up to {@link #depth}. */
    final int[] common = new int[Levels.COUNT];

    final End u = new End();
    final End v = new End();
    long weight;
    int level;

    /** The pair's level, or the pattern's top level if that is lower. */
    int depth;

    /** What its most surprising triangle adds; see {@link Rings}. */
    double support;

    private long ownStrength;

    /** One end of the pair. */
    static final class End {
        private int[] layerDegrees = new int[0];
        private int degree;
        private double strength;

        /** Describes a node. Its strength counts each pair up to the cap only, so a flood adds little. */
        void set(int degree, int[] layerDegrees, int strengthCap) {
            this.degree = degree;
            this.layerDegrees = layerDegrees;
            strength = degree;
            for (int i = 0; i < Math.min(strengthCap, layerDegrees.length); i++) {
                strength += (double) layerDegrees[i] * (Levels.threshold(i + 1) - Levels.threshold(i));
            }
        }

        int degree(int level) {
            return level == 0 ? degree : level <= layerDegrees.length ? layerDegrees[level - 1] : 0;
        }
    }

    void setWeight(long weight, int top, int strengthCap) {
        this.weight = weight;
        support = 0;
        level = Levels.of(weight);
        depth = Math.min(level, top);
        ownStrength = Levels.threshold(Math.min(level, strengthCap));
    }

    /** The weight of an end's other pairs. */
    double otherStrength(End end) {
        return Math.max(0, end.strength - ownStrength);
    }

    /** An end's other pairs in a layer that do not lead to one of the pair's common neighbours there. */
    int outside(End end, int level, int commonThere) {
        return Math.max(0, end.degree(level) - (level <= this.level ? 1 : 0) - commonThere);
    }

    /** ln(1 + n) for a whole number. */
    static double log1p(double n) {
        return n < LOG_1P.length ? LOG_1P[(int) n] : Math.log(1 + n);
    }
}
