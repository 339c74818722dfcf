package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Holds every committed record of the five output topics against what was sent. */
final class Audit {
    static final String EDGES = "pear-weighted-edges";
    static final String ALERTS = "pear-anomaly-scores";
    static final String INCIDENTS = "pear-incidents";
    static final String RUNS = "pear-runs";
    static final String DEAD_LETTERS = "pear-dead-letters";
    static final List<String> TOPICS = List.of(EDGES, ALERTS, INCIDENTS, RUNS, DEAD_LETTERS);

    private final Sent sent;
    private final Findings history = new Findings();
    private final EdgeAudit edges = new EdgeAudit(history);
    private final AlertAudit alerts = new AlertAudit(history);
    private final IncidentAudit incidents = new IncidentAudit(history);
    private final DeadLetterAudit deadLetters = new DeadLetterAudit(history);
    private final RunAudit runs;
    private final Map<String, Long> records = new TreeMap<>();

    Audit(Sent sent) {
        this.sent = sent;
        runs = new RunAudit(sent, history);
    }

    void accept(ConsumerRecord<String, String> record) {
        records.merge(record.topic(), 1L, Long::sum);
        switch (record.topic()) {
            case EDGES -> edges.accept(AuditJson.parse(record.key()), value(record));
            case ALERTS -> alerts.accept(AuditJson.parse(record.key()), value(record));
            case INCIDENTS -> incidents.accept(AuditJson.parse(record.key()), value(record));
            case RUNS -> runs.accept(record.key(), value(record));
            default -> deadLetters.accept(record);
        }
    }

    /** What no later record can mend, such as a repeat or a stale overwrite. */
    List<String> violations() {
        return history.lines();
    }

    /**
     * How the topics differ from the right answer. Once input stops, this must become empty.
     *
     * @param predicted what {@code pear assign} gives
     * @param served the open alerts that the API gives
     * @param openIncidents the API's count for each graph
     */
    List<String> differences(Map<Pair, Long> predicted, Set<JsonNode> served, Map<String, Long> openIncidents) {
        Findings found = new Findings();
        Map<Pair, Long> observed = sent.weights();
        edges.compare(observed, predicted, found);
        runs.compare(observed.keySet(), edges, found);
        alerts.compare(sent, observed.keySet(), runs, served, found);
        incidents.compare(sent, alerts.latest(), openIncidents, found);
        deadLetters.compare(sent.bad(), found);
        return found.lines();
    }

    /** The events that the graph's last run had seen. */
    long eventsPublished(String graph) {
        return runs.last(graph).path("events").asLong();
    }

    /** How many records of each topic were audited. */
    Map<String, Long> records() {
        return new TreeMap<>(records);
    }

    private static @Nullable JsonNode value(ConsumerRecord<String, String> record) {
        return record.value() == null ? null : AuditJson.parse(record.value());
    }
}
