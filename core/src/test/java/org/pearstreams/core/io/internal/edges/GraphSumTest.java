package org.pearstreams.core.io.internal.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.io.Reading;

class GraphSumTest {
    @Test
    void theWindowIsOpenAtItsStartAndEndsAtTheLatestEdge() {
        Reading reading = Reading.of("src,dst,ts\nc,d,100\na,b,90\nb,c,91\nz,z,500\n");
        assertThat(reading.with(o -> o.window(Duration.ofSeconds(10))).weights())
                .containsOnlyKeys("b-c", "c-d");
        assertThatThrownBy(Reading.of("a,b\n").with(o -> o.window(Duration.ofDays(1)))::weights)
                .hasMessageContaining("needs a time");
    }

    @Test
    void aDeleteLowersAPairOrRemovesItAndLeavesNoDebt() {
        String rows = "src,dst,count,op\na,b,5,\nb,a,2,delete\nb,c,4,insert\nb,c,,DELETE\nc,d,9,delete\nc,d,,\n";
        assertThat(Reading.of(rows).weights()).isEqualTo(Map.of("a-b", 3L, "c-d", 1L));
    }

    @Test
    void weightsCannotOverflow() {
        assertThat(Reading.of("src,dst,weight\n" + ("a,b," + Weights.MAX + "\n").repeat(2000))
                        .weights())
                .containsValue(Weights.MAX);
    }

    @Property(tries = 200, seed = "1")
    void anyMixOfInsertsDeletesAndExpiryEqualsTheNaiveCount(@ForAll long seed) {
        compareWithNaiveCount(new Random(seed), 60, 1 + Math.floorMod(seed, 80), false);
    }

    @Test
    void aLongFileIsSweptOnTheWay() {
        compareWithNaiveCount(new Random(1), 90_000, 40, false);
        compareWithNaiveCount(new Random(2), 70_000, 40, true);
    }

    @Test
    void aDatedDeleteSparesNewerEventsButOnlyUnderAWindow() {
        String inserts = "{'src':'a','dst':'b','ts':10}\n{'src':'b','dst':'a','ts':100}\n";
        String dated = (inserts + "{'src':'a','dst':'b','ts':10,'count':2,'__deleted':'true'}").replace('\'', '"');
        String plain = (inserts + "{'src':'a','dst':'b','ts':10,'count':1,'op':'delete'}").replace('\'', '"');
        Duration window = Duration.ofSeconds(50);
        assertThat(Reading.of(dated).with(o -> o.window(window)).weights()).isEqualTo(Map.of("a-b", 1L));
        assertThat(Reading.of(plain).with(o -> o.window(window)).weights()).isEmpty();
        assertThat(Reading.of(dated).weights()).isEmpty();
    }

    @Property(tries = 400, seed = "2")
    void datedDeletesAmongThemEqualTheNaiveCountToo(@ForAll long seed) {
        compareWithNaiveCount(new Random(seed), 60, 1 + Math.floorMod(seed, 80), true);
    }

    private static void compareWithNaiveCount(Random random, int rows, int window, boolean captured) {
        StringBuilder text = new StringBuilder(captured ? "" : "src,dst,ts,count,op\n");
        Map<String, List<Integer>> times = new TreeMap<>();
        int latest = 0;
        for (int row = 0; row < rows; row++) {
            int u = random.nextInt(3);
            int v = 3 + random.nextInt(2);
            int ts = 1 + row + random.nextInt(30);
            boolean delete = random.nextInt(4) == 0;
            int count = delete && random.nextInt(4) == 0 ? Integer.MAX_VALUE : 1 + random.nextInt(3);
            boolean dated = captured && delete && count < Integer.MAX_VALUE && random.nextInt(4) > 0;
            int src = random.nextBoolean() ? u : v;
            int dst = u + v - src;
            String op = delete ? "delete" : "insert";
            if (captured) {
                text.append("{\"src\":%s,\"dst\":%s,\"ts\":\"%s\",\"count\":%s,%s}\n"
                        .formatted(
                                src,
                                dst,
                                Instant.ofEpochSecond(ts),
                                count == Integer.MAX_VALUE ? "null" : count,
                                dated ? "\"__deleted\":\"true\"" : "\"op\":\"" + op + "\""));
            } else {
                text.append("%s,%s,%s,%s,%s\n".formatted(src, dst, ts, count == Integer.MAX_VALUE ? "" : count, op));
            }
            latest = delete ? latest : Math.max(latest, ts);
            int start = latest - window;
            List<Integer> pair = times.computeIfAbsent(u + "-" + v, key -> new ArrayList<>());
            if (!delete) {
                pair.addAll(Collections.nCopies(count, ts));
            } else {
                pair.sort(Comparator.reverseOrder());
                int spared =
                        (int) pair.stream().filter(time -> dated && time > ts).count();
                pair.subList(spared, spared + Math.min(count, pair.size() - spared))
                        .clear();
            }
            times.values().forEach(list -> list.removeIf(time -> time <= start));
        }
        Map<String, Long> expected = new TreeMap<>();
        times.forEach(
                (pair, list) -> expected.compute(pair, (key, none) -> list.isEmpty() ? null : (long) list.size()));
        assertThat(Reading.of(text.toString())
                        .with(o -> o.window(Duration.ofSeconds(window)))
                        .weights())
                .isEqualTo(expected);
    }
}
