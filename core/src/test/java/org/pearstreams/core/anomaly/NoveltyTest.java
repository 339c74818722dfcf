package org.pearstreams.core.anomaly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NoveltyTest {
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;

    private final Novelty novelty = new Novelty();

    private record Row(int sender, int receiver, boolean first, long ts, long count) {}

    @Property(tries = 50, seed = "1")
    void agreesWithTheDefinitionOnRowsThatAreNearlyInOrder(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Novelty fast = new Novelty();
        List<Row> rows = new ArrayList<>();
        long now = -DAY;
        for (int i = 0; i < 300; i++) {
            now += random.nextLong(random.nextInt(20) == 0 ? DAY : 5 * MINUTE);
            int sender = random.nextInt(12);
            int receiver = (sender + random.nextInt(1, 12)) % 12;
            Row row =
                    new Row(sender, receiver, random.nextBoolean(), now - random.nextLong(HOUR), random.nextInt(1, 4));
            rows.add(row);

            assertThat(fast.observe(sender, receiver, row.first(), row.ts(), row.count()))
                    .isCloseTo(scoreOfLast(rows), withinPercentage(1e-7));
        }
    }

    @Test
    void aNewcomersSprayOutscoresTheSameFromAnOldHand() {
        novelty.observe(0, 2, true, 0, 500);

        assertThat(spray(1, 100 * DAY)).isGreaterThan(10 * spray(0, 100 * DAY));
    }

    @Test
    void anEventStampedAheadHidesNoSpray() {
        novelty.observe(0, 2, true, 400 * DAY, 1);
        novelty.observe(1, 2, false, 0, 1);

        assertThat(spray(0, 0)).isEqualTo(spray(1, 0));
    }

    @Test
    void contactsOnDifferentDaysMakeNoSprayWhenTheyComeInReverse() {
        for (int day = 30; day > 0; day--) {
            assertThat(novelty.observe(0, day, true, day * DAY, 1)).isLessThanOrEqualTo(4);
        }
    }

    @Test
    void aClearedNodeStartsAfresh() {
        spray(0, 5 * DAY);
        spray(0, 0);
        novelty.clearNode(0);
        novelty.clearNode(1_000);

        assertThat(spray(0, DAY)).isEqualTo(spray(1, DAY));
    }

    @Test
    void theFarthestTimesAndLargestCountsHaveAScore() {
        for (long ts : new long[] {Long.MAX_VALUE, Long.MIN_VALUE + 1, 0, Long.MAX_VALUE}) {
            assertThat(novelty.observe(0, 1, true, ts, Long.MAX_VALUE))
                    .isFinite()
                    .isPositive();
        }
    }

    @Test
    void aCountMustBePositive() {
        assertThatThrownBy(() -> novelty.observe(0, 1, true, 0, 0)).hasMessage("count 0 must be positive");
    }

    private double spray(int sender, long start) {
        double score = 0;
        for (int i = 0; i < 20; i++) {
            score = novelty.observe(sender, 10 + i, true, start + i * MINUTE, 1);
        }
        return score;
    }

    private static double scoreOfLast(List<Row> rows) {
        Row last = rows.get(rows.size() - 1);
        List<Row> own =
                rows.stream().filter(row -> row.sender() == last.sender()).toList();
        long latest = own.stream().mapToLong(Row::ts).max().orElseThrow();
        double contacts = own.stream()
                .filter(Row::first)
                .mapToDouble(row -> Math.pow(2, (double) (row.ts() - latest) / HOUR))
                .sum();
        long earlier = own.stream().mapToLong(Row::count).sum() - last.count();
        long born = rows.stream()
                .filter(row -> row.sender() == last.sender() || row.receiver() == last.sender())
                .mapToLong(Row::ts)
                .min()
                .orElseThrow();
        return Math.pow(1 + contacts, 2) / Math.sqrt((1.0 + earlier) * (1 + (double) (last.ts() - born) / DAY));
    }
}
