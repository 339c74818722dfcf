package org.pearstreams.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Keeps the evidence of a replay's most severe incidents, and lets the rest go, so that any number fit in the heap. */
public final class Dossiers {
    static final int MOST = 300;

    private final Map<List<String>, Evidence> byId = new LinkedHashMap<>();

    public void incident(JsonNode record) {
        evidence(record, "id").incident(record);
    }

    public void alert(List<String> key, JsonNode record) {
        if (record.hasNonNull("incident") && record.path("status").asText().equals("open")) {
            evidence(record, "incident").alert(key, record);
        }
    }

    /** The most severe first, and of equals the earlier. */
    List<Evidence> worst() {
        return worst(MOST);
    }

    private List<Evidence> worst(int count) {
        return byId.values().stream()
                .filter(Evidence::isWhole)
                .sorted(Comparator.comparingDouble(evidence -> -evidence.severity()))
                .limit(count)
                .toList();
    }

    /** One that was let go and then grows worse comes back with its next record, less the reasons so far. */
    private Evidence evidence(JsonNode record, String idField) {
        if (byId.size() >= 6 * MOST) {
            Set<Evidence> kept = Set.copyOf(worst(3 * MOST));
            byId.values().retainAll(kept);
        }
        return byId.computeIfAbsent(
                List.of(record.path("graph").asText(), record.path(idField).asText()), id -> new Evidence());
    }
}
