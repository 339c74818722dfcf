package org.pearstreams.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * An incident without its evidence: little enough to keep for every one of a replay.
 *
 * @param alerts what its alerts were, such as {@code alerts: 2 burst, 1 surge}
 */
record IncidentLine(
        String graph,
        String id,
        long openedAt,
        long updatedAt,
        boolean open,
        double severity,
        String title,
        String alerts) {

    static IncidentLine of(JsonNode record) {
        return new IncidentLine(
                record.path("graph").asText(),
                record.path("id").asText(),
                Instant.parse(record.path("openedAt").asText()).toEpochMilli(),
                Instant.parse(record.path("updatedAt").asText()).toEpochMilli(),
                record.path("status").asText().equals("open"),
                record.path("severity").asDouble(),
                record.path("title").asText(),
                alerts(record));
    }

    List<String> key() {
        return List.of(graph, id);
    }

    String text() {
        return Text.printable(String.format(
                Locale.ROOT,
                "%s  severity %.1f  %-8s  %s%s  [%s]",
                Instant.ofEpochMilli(openedAt).truncatedTo(ChronoUnit.SECONDS),
                severity,
                open ? "open" : "resolved",
                graph.equals(EdgeEvent.DEFAULT_GRAPH) ? "" : "in graph " + Text.quoted(graph) + ": ",
                title,
                alerts));
    }

    private static String alerts(JsonNode record) {
        Map<String, Integer> kinds = new LinkedHashMap<>();
        record.path("alerts").forEach(alert -> kinds.merge(alert.path("kind").asText(), 1, Integer::sum));
        long unlisted =
                record.path("alertCount").asLong() - record.path("alerts").size();
        return "alerts: "
                + kinds.entrySet().stream()
                        .map(kind -> kind.getValue() + " " + kind.getKey())
                        .collect(Collectors.joining(", "))
                + (unlisted > 0 ? String.format(Locale.ROOT, ", %,d more", unlisted) : "");
    }
}
