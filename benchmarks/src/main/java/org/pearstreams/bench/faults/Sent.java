package org.pearstreams.bench.faults;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pearstreams.bench.faults.Input.Meaning;

/** All that was sent, and by a naive reckoning what must come of it. */
final class Sent {
    record Position(int partition, long offset) {}

    private final long windowMillis;
    private final Map<Integer, Long> ends = new HashMap<>();
    /** One time for each unit of weight, oldest first. */
    private final Map<Pair, Deque<Long>> times = new HashMap<>();

    private final Map<String, Long> events = new HashMap<>();
    private final Map<String, Long> latest = new HashMap<>();
    private final Map<String, List<String>> rows = new HashMap<>();
    private final Map<Position, String> bad = new HashMap<>();
    private final List<Pair> floods = new ArrayList<>();

    Sent(Duration window) {
        windowMillis = window.toMillis();
    }

    /** Notes a record, and returns the offset that it must get. */
    synchronized long add(Input record) {
        long offset = ends.merge(record.partition(), 1L, Long::sum) - 1;
        if (record.meaning() == Meaning.BAD) {
            bad.put(new Position(record.partition(), offset), record.text());
            return offset;
        }
        rows.computeIfAbsent(record.graph(), unused -> new ArrayList<>()).add(record.text());
        events.merge(record.graph(), (long) record.pairs().size(), Long::sum);
        if (record.meaning() == Meaning.FLOOD) {
            floods.addAll(record.pairs());
        }
        record.pairs().forEach(pair -> apply(record, times.computeIfAbsent(pair, unused -> new ArrayDeque<>())));
        return offset;
    }

    /** The weight of each pair that is in its graph's window. */
    synchronized Map<Pair, Long> weights() {
        Map<Pair, Long> weights = new HashMap<>();
        times.forEach((pair, all) -> {
            long cutoff = latest(pair.graph()) - windowMillis;
            while (!all.isEmpty() && all.getFirst() <= cutoff) {
                all.removeFirst();
            }
            if (!all.isEmpty()) {
                weights.put(pair, (long) all.size());
            }
        });
        return weights;
    }

    synchronized Set<String> graphs() {
        return Set.copyOf(events.keySet());
    }

    synchronized long records() {
        return ends.values().stream().mapToLong(Long::longValue).sum();
    }

    synchronized long events() {
        return events.values().stream().mapToLong(Long::longValue).sum();
    }

    synchronized long events(String graph) {
        return events.getOrDefault(graph, 0L);
    }

    /** The time of the graph's latest insert. */
    synchronized long latest(String graph) {
        return latest.getOrDefault(graph, 0L);
    }

    /** The graph's good records, as the lines of a file. */
    synchronized List<String> rows(String graph) {
        return List.copyOf(rows.getOrDefault(graph, List.of()));
    }

    synchronized Map<Position, String> bad() {
        return Map.copyOf(bad);
    }

    synchronized List<Pair> floods() {
        return List.copyOf(floods);
    }

    private void apply(Input record, Deque<Long> all) {
        if (record.meaning() != Meaning.DELETE) {
            latest.merge(record.graph(), record.ts(), Math::max);
            for (long i = 0; i < record.count(); i++) {
                all.addLast(record.ts());
            }
        } else if (record.count() == 0) {
            all.clear();
        } else {
            for (long i = 0; i < record.count(); i++) {
                all.pollLast();
            }
        }
    }
}
