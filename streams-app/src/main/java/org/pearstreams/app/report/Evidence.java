package org.pearstreams.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One incident's last record, and what each of its alerts said at its strongest. */
final class Evidence {
    /** A record lists far fewer, but an alert may be heard of before the record that lists it. */
    private static final int MOST_REASONS = 100;

    /** @param since the start of the events that the reason counts */
    private record Said(double score, String reason, long since) {}

    /** @param reason null if no record of the alert named this incident */
    record Alert(
            String kind,
            List<String> subject,
            long since,
            long openedAt,
            long peakAt,
            @Nullable String reason) {

        /** The node or the pair that it is about, without the role that most kinds put first. */
        List<String> nodes() {
            return switch (kind) {
                case "class" -> List.of();
                case "heavy", "node" -> subject;
                default -> subject.stream().skip(1).toList();
            };
        }
    }

    private final Map<List<String>, Said> strongest = new HashMap<>();
    private JsonNode record = MissingNode.getInstance();

    void incident(JsonNode latest) {
        record = latest;
    }

    void alert(List<String> key, JsonNode alert) {
        if (strongest.size() >= MOST_REASONS) {
            Set<List<String>> listed = record.path("alerts")
                    .valueStream()
                    .map(each -> texts(each.path("key")))
                    .collect(Collectors.toSet());
            strongest.keySet().retainAll(listed);
        }
        Said said = new Said(
                alert.path("score").asDouble(),
                alert.path("reason").asText(),
                time(alert, "ts") - 1000 * alert.path("spanSeconds").asLong());
        strongest.merge(key, said, (old, next) -> next.score >= old.score ? next : old);
    }

    /** Whether the incident's own record has come, and not only its alerts. */
    boolean isWhole() {
        return !record.isMissingNode();
    }

    double severity() {
        return record.path("severity").asDouble();
    }

    IncidentLine line() {
        return IncidentLine.of(record);
    }

    List<String> nodes() {
        return texts(record.path("nodes"));
    }

    long alertCount() {
        return record.path("alertCount").asLong();
    }

    /** The strongest first. */
    List<Alert> alerts() {
        return record.path("alerts").valueStream().map(this::listed).toList();
    }

    private Alert listed(JsonNode alert) {
        List<String> key = texts(alert.path("key"));
        Said said = strongest.get(key);
        long openedAt = time(alert, "openedAt");
        return new Alert(
                key.get(1),
                key.subList(2, key.size()),
                said == null ? openedAt : Math.min(openedAt, said.since),
                openedAt,
                time(alert, "peakAt"),
                said == null ? null : said.reason);
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asText).toList();
    }

    private static long time(JsonNode json, String field) {
        return Instant.parse(json.path(field).asText()).toEpochMilli();
    }
}
