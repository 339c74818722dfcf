package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the incidents topic. */
final class IncidentAudit {
    private final Findings history;
    private final Map<List<String>, JsonNode> table = new HashMap<>();

    IncidentAudit(Findings history) {
        this.history = history;
    }

    void accept(JsonNode key, @Nullable JsonNode incident) {
        List<String> name = List.of(key.path(0).asText(), key.path(1).asText());
        JsonNode before = incident == null ? table.remove(name) : table.put(name, incident);
        if (incident == null) {
            if (before == null || isOpen(before)) {
                history.add("a tombstone for an incident that had not resolved", key.toString());
            }
        } else if (before == null) {
            if (!isOpen(incident)) {
                history.add("an incident resolved that was never open", key.toString());
            }
        } else if (incident.equals(before)) {
            history.add("an incident was sent again with nothing new", key.toString());
        } else if (!incident.path("openedAt").equals(before.path("openedAt"))
                || Stream.of("severity", "alertCount")
                        .anyMatch(field -> incident.path(field).asDouble()
                                < before.path(field).asDouble())) {
            history.add("an incident lost its opening, its severity or its alerts", key.toString());
        }
    }

    /**
     * @param alerts the last record of each
     * @param served each graph's count of open incidents, as the API gives it
     */
    void compare(Sent sent, Collection<JsonNode> alerts, Map<String, Long> served, Findings found) {
        for (JsonNode alert : alerts) {
            List<String> name =
                    List.of(alert.path("graph").asText(), alert.path("incident").asText());
            if (alert.has("incident") && !table.containsKey(name)) {
                found.add("an alert names an incident that is not on the topic", name.toString());
            }
        }
        for (String graph : sent.graphs()) {
            long open = of(graph).filter(IncidentAudit::isOpen).count();
            if (open != served.getOrDefault(graph, 0L)) {
                found.add(
                        "the topic and the API differ in open incidents",
                        graph + ": " + open + " and " + served.get(graph));
            }
        }
        // The budget may pass over any one flood, but not over all.
        if (!sent.floods().isEmpty() && table.isEmpty()) {
            found.add("no flood opened an incident", sent.floods().size() + " floods");
        }
    }

    private Stream<JsonNode> of(String graph) {
        return table.values().stream()
                .filter(incident -> incident.path("graph").asText().equals(graph));
    }

    private static boolean isOpen(JsonNode incident) {
        return incident.path("status").asText().equals("open");
    }
}
