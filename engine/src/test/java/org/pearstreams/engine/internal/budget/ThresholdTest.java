package org.pearstreams.engine.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ThresholdTest {
    private static final long DAY = 86_400_000;

    private final Threshold threshold = new Threshold(new Measure("m", 0.1, 5, Measure.Rule.URGENT), 0.5, 0);

    @Property(tries = 50, seed = "4")
    void thePeaksAreTheHighestOfEachCulpritsHighest(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Peaks peaks = new Peaks(10);
        Map<Long, Double> highest = new HashMap<>();
        for (int i = 0; i < 300; i++) {
            long culprit = random.nextLong(40);
            float score = random.nextInt(200);
            peaks.offer(culprit, score, 0);
            highest.merge(culprit, (double) score, Math::max);
        }

        assertThat(peaks.top(10))
                .containsExactly(highest.values().stream()
                        .sorted(Comparator.reverseOrder())
                        .limit(10)
                        .mapToDouble(score -> score)
                        .toArray());
    }

    @Test
    void oneCulpritCannotRaiseItAndOldPeaksAreForgotten() {
        for (int day = 1; day <= 10; day++) {
            threshold.offer(1, 1000.0 * day);
            pass(day);
        }
        assertThat(threshold.score()).isEqualTo(5);

        for (int culprit = 2; culprit < 50; culprit++) {
            threshold.offer(culprit, 70);
        }
        assertThat(threshold.score()).as("until the day is over").isEqualTo(5);
        pass(11);
        assertThat(threshold.score()).isGreaterThanOrEqualTo(70);
        pass(200);
        assertThat(threshold.score()).isEqualTo(5);
    }

    @Test
    void severityIsTheLogarithmOfTheDaysBetweenTwoAsHigh() {
        SplittableRandom random = new SplittableRandom(1);
        for (int day = 1; day <= 400; day++) {
            // One a day, of which one in 100 passes 50.
            threshold.offer(day, 5 / Math.sqrt(random.nextDouble()));
            pass(day);
        }

        assertThat(threshold.severity(50)).isCloseTo(2, within(0.4));
    }

    private void pass(int day) {
        threshold.advance(day * DAY);
        threshold.allow(Threshold.MOST_SLACK);
    }
}
