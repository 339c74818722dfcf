package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the anomaly scores topic. */
final class AlertAudit {
    private static final Set<String> FROM_RUNS = Set.of("heavy", "node", "class");

    private final Findings history;
    private final Map<JsonNode, JsonNode> table = new HashMap<>();
    private final Set<Pair> bursting = new HashSet<>();

    AlertAudit(Findings history) {
        this.history = history;
    }

    void accept(JsonNode key, @Nullable JsonNode alert) {
        JsonNode before = alert == null ? table.remove(key) : table.put(key, alert);
        boolean wasOpen = before != null && isOpen(before);
        if (alert == null) {
            if (before == null || wasOpen) {
                history.add("a tombstone for an alert that had not cleared", key.toString());
            }
            return;
        }
        // A burst that silence cleared may gain a few events, and is then cleared again with its whole total.
        boolean hasGrown = before != null
                && alert.path("episodeEvents").asLong()
                        > before.path("episodeEvents").asLong();
        if (!isOpen(alert) && !wasOpen && !hasGrown) {
            history.add("an alert cleared that was not open", key.toString());
        }
        if (before != null) {
            if (alert.equals(before)) {
                history.add("an alert was sent again with nothing new", key.toString());
            }
            boolean sameEpisode = alert.path("openedAt").equals(before.path("openedAt"));
            if (sameEpisode
                    ? Stream.of("peakScore", "episodeEvents")
                            .anyMatch(field -> alert.path(field).asDouble()
                                    < before.path(field).asDouble())
                    : wasOpen) {
                history.add("an episode lost its opening, its peak or its events", key.toString());
            }
            if (alert.path("run").asLong() < before.path("run").asLong()) {
                history.add("an alert was overwritten by an older run", key.toString());
            }
        }
        if (isOpen(alert)
                && alert.path("kind").asText().equals("burst")
                && alert.path("role").asText().equals("pair")) {
            bursting.add(pair(alert));
        }
    }

    Collection<JsonNode> latest() {
        return table.values();
    }

    /** @param served the open alerts of all graphs, as the API gives them */
    void compare(Sent sent, Set<Pair> pairs, RunAudit runs, Set<JsonNode> served, Findings found) {
        Set<JsonNode> open =
                Set.copyOf(table.values().stream().filter(AlertAudit::isOpen).toList());
        for (JsonNode alert : open) {
            if (!served.contains(alert)) {
                found.add("an alert is open on the topic and not in the API", alert.toString());
            }
            if (alert.hasNonNull("src") && alert.hasNonNull("dst") && !pairs.contains(pair(alert))) {
                found.add("an alert is open for a pair that is gone", alert.toString());
            }
        }
        served.stream()
                .filter(alert -> !open.contains(alert))
                .forEach(alert -> found.add("an alert is open in the API and not on the topic", alert.toString()));
        sent.floods().stream()
                .filter(flood -> !bursting.contains(flood))
                .forEach(flood -> found.add("a flood raised no alert", flood.toString()));
        sent.graphs().forEach(graph -> compareCounts(graph, runs.last(graph), found));
    }

    private void compareCounts(String graph, JsonNode run, Findings found) {
        for (Map.Entry<String, JsonNode> counts : run.path("alerts").properties()) {
            String kind = counts.getKey();
            List<JsonNode> alerts = table.values().stream()
                    .filter(alert -> alert.path("graph").asText().equals(graph)
                            && alert.path("kind").asText().equals(kind))
                    .toList();
            // The other kinds fade with no run, so those that cleared under the last run's number may be in its count.
            Predicate<JsonNode> mayCount = alert -> isOpen(alert)
                    || (!FROM_RUNS.contains(kind) && alert.path("run").equals(run.path("run")));
            long open = alerts.stream().filter(AlertAudit::isOpen).count();
            long counted = counts.getValue().path("open").asLong();
            if (counted < open || counted > alerts.stream().filter(mayCount).count()) {
                found.add(
                        "the last run's count of open alerts is wrong",
                        graph + " " + kind + ": " + counted + ", not " + open);
            }
        }
    }

    private static boolean isOpen(JsonNode alert) {
        return alert.path("status").asText().equals("open");
    }

    private static Pair pair(JsonNode alert) {
        return Pair.of(
                alert.path("graph").asText(),
                alert.path("src").asText(),
                alert.path("dst").asText());
    }
}
