package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    private static final int PAIRS = 100_000;

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.2, 1.4})
    void surprisesThatRunHighAreBroughtBackToAlpha(double stretch) {
        double[] surprises = surprises(stretch);

        assertThat(shareAbove(surprises, 2)).isBetween(0.009, 0.012);
        assertThat(shareAbove(surprises, 3)).isBetween(0.0007, 0.0016);
    }

    @Test
    void surprisesThatRunLowAreRaisedButTheirTailIsNotStretched() {
        double[] surprises = surprises(0.75);
        Calibration calibration = Calibration.of(surprises);

        assertThat(shareAbove(surprises, 2)).isBetween(0.009, 0.011);
        assertThat(calibration.score(11) - calibration.score(10)).isCloseTo(1, within(1e-9));
    }

    @Test
    void nothingNeedBeOdd() {
        assertThat(shareAbove(new SplittableRandom(1).doubles(PAIRS, 0, 1).toArray(), 2))
                .isZero();
    }

    @Test
    void muchMayBeOddAndDoesNotRaiseTheBar() {
        double[] surprises = surprises(1);
        double before = Calibration.of(surprises).score(3);
        Arrays.fill(surprises, 0, PAIRS / 20, 6);

        assertThat(shareAbove(surprises, 3)).isGreaterThan(0.05);
        assertThat(Calibration.of(surprises).score(3)).isCloseTo(before, within(0.05));
    }

    @Test
    void tooFewSurprisesAreLeftAsTheyAre() {
        double[] rareRepeats = new double[PAIRS];
        Arrays.fill(rareRepeats, 0, 50, 2.5);

        assertThat(Calibration.of(rareRepeats)).isEqualTo(Calibration.NONE);
        assertThat(Calibration.of(new double[0])).isEqualTo(Calibration.NONE);
    }

    /** Those of exact p-values, times a factor. */
    private static double[] surprises(double stretch) {
        return new SplittableRandom(1)
                .doubles(PAIRS)
                .map(p -> stretch * Surprise.of(p))
                .toArray();
    }

    private static double shareAbove(double[] surprises, double score) {
        Calibration calibration = Calibration.of(surprises);
        return (double) Arrays.stream(surprises)
                        .filter(surprise -> calibration.score(surprise) >= score)
                        .count()
                / surprises.length;
    }
}
