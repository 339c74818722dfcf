package org.pearstreams.bench.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pearstreams.bench.faults.Input.Meaning;

class TrafficTest {
    @Test
    void hasOneRightAnswerHoweverThePartitionsInterleave() {
        List<Input> records = records(1);
        Map<Pair, Integer> partitions = new HashMap<>();
        long ts = records.get(0).ts();
        for (Input record : records) {
            for (Pair pair : record.pairs()) {
                assertThat(partitions.computeIfAbsent(pair, unused -> record.partition()))
                        .isEqualTo(record.partition());
            }
            // A flood's delete is made with the flood, and a delete's time does not count.
            if (record.meaning() != Meaning.DELETE) {
                assertThat(record.ts() - ts).isBetween(0L, Traffic.WINDOW.toMillis() / 100);
                ts = record.ts();
            }
        }
        assertThat(ts - records.get(0).ts()).isGreaterThan(Traffic.WINDOW.toMillis());
        assertThat(records.stream().map(Input::meaning).distinct()).containsExactlyInAnyOrder(Meaning.values());
    }

    @Test
    void followsItsSeed() {
        assertThat(records(1).equals(records(1))).isTrue();
        assertThat(records(1).equals(records(2))).isFalse();
    }

    private static List<Input> records(long seed) {
        Traffic traffic = new Traffic(seed);
        List<Input> records = new ArrayList<>(traffic.history());
        records.addAll(traffic.sweep());
        for (int i = 0; i < 2000; i++) {
            records.addAll(traffic.next());
        }
        return records;
    }
}
