package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows the weighted edges topic. */
final class EdgeAudit {
    private record Weights(long observed, long predicted) {}

    private record Run(String graph, long number) {}

    private final Findings history;
    private final Map<Pair, Weights> table = new HashMap<>();
    /** It outlives a tombstone, so that a stale record cannot bring a pair back unseen. */
    private final Map<Pair, Long> lastRuns = new HashMap<>();

    private final Map<Run, Integer> recordsOfRun = new HashMap<>();

    EdgeAudit(Findings history) {
        this.history = history;
    }

    void accept(JsonNode key, @Nullable JsonNode value) {
        Pair pair =
                new Pair(key.path(0).asText(), key.path(1).asText(), key.path(2).asText());
        if (value == null) {
            if (table.remove(pair) == null) {
                history.add("a tombstone for a pair that was not there", pair.toString());
            }
            return;
        }
        Weights weights = new Weights(
                value.path("observedWeight").asLong(),
                value.path("predictedWeight").asLong());
        if (weights.equals(table.put(pair, weights))) {
            history.add("a pair's weights were sent again unchanged", value.toString());
        }
        long run = value.path("run").asLong();
        Long before = lastRuns.put(pair, run);
        if (before != null && run <= before) {
            history.add("a pair was overwritten by a run that is not newer", value + " after run " + before);
        }
        recordsOfRun.merge(new Run(pair.graph(), run), 1, Integer::sum);
    }

    int recordsOf(String graph, long run) {
        return recordsOfRun.getOrDefault(new Run(graph, run), 0);
    }

    void compare(Map<Pair, Long> observed, Map<Pair, Long> predicted, Findings found) {
        if (!observed.keySet().equals(predicted.keySet())) {
            found.add("pear assign has other pairs than were sent", predicted.size() + ", not " + observed.size());
        }
        observed.forEach((pair, weight) -> {
            Weights published = table.get(pair);
            long assigned = predicted.getOrDefault(pair, 0L);
            if (published == null) {
                found.add("a pair is missing", pair.toString());
            } else if (published.observed != weight) {
                found.add("an observed weight is wrong", pair + " has " + published.observed + ", not " + weight);
            } else if (published.predicted != assigned) {
                found.add("a predicted weight is wrong", pair + " has " + published.predicted + ", not " + assigned);
            }
        });
        table.keySet().stream()
                .filter(pair -> !observed.containsKey(pair))
                .forEach(pair -> found.add("a pair should be gone", pair.toString()));
    }
}
