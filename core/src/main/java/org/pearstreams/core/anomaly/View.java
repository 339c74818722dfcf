package org.pearstreams.core.anomaly;

/** A set of features from which a pair's chance of reaching the next layer is predicted. None reads its own weight. */
enum View {
    /** Common neighbours, in the layer and overall, and how busy the two ends are with others. The sharper view. */
    SHARED(7) {
        @Override
        void describe(PairPosition place, int level, int common, double[] features) {
            describeDegrees(place, features);
            putSorted(place.otherStrength(place.u), place.otherStrength(place.v), features, 2);
            features[4] = PairPosition.log1p(place.common[0]);
            features[5] = PairPosition.log1p(common);
            features[6] = common == 0 ? 1 : 0;
        }
    },

    /** Only the ends' pairs that leave their shared circle, so that the members of a ring cannot vouch for each other. */
    OUTSIDE(4) {
        @Override
        void describe(PairPosition place, int level, int common, double[] features) {
            describeDegrees(place, features);
            putSorted(place.outside(place.u, level, common), place.outside(place.v, level, common), features, 2);
        }
    },

    /** No weight at all, so that no heavy pair can excuse another. {@link Rings} adds it up over a triangle. */
    PLAIN(2) {
        @Override
        void describe(PairPosition place, int level, int common, double[] features) {
            features[0] = PairPosition.log1p(Math.min(place.u.degree(0), place.v.degree(0)) - 1);
            features[1] = PairPosition.log1p(Math.max(0, place.common[0] - OWN_MEMBERS));
        }
    };

    static final int MAX_WIDTH = 7;

    /** So many common neighbours may be a ring's other members, and count for nothing. */
    private static final int OWN_MEMBERS = 2;

    final int width;

    View(int width) {
        this.width = width;
    }

    /** Writes the features of a pair that has this CN in the layer at this level. */
    abstract void describe(PairPosition place, int level, int common, double[] features);

    private static void describeDegrees(PairPosition place, double[] features) {
        putSorted(place.u.degree(0) - 1, place.v.degree(0) - 1, features, 0);
    }

    private static void putSorted(double a, double b, double[] features, int at) {
        features[at] = PairPosition.log1p(a < b ? a : b);
        features[at + 1] = PairPosition.log1p(a < b ? b : a);
    }
}
