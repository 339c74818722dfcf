package org.pearstreams.engine;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import org.pearstreams.engine.internal.output.Json;

/** One record of an incident, as the service would have published it. It is immutable. */
public final class Incident {
    private final ObjectNode json;

    Incident(byte[] value) {
        json = Json.object(value);
    }

    public String graph() {
        return json.path("graph").asText();
    }

    /** The same in all its records, and unique in its graph. */
    public String id() {
        return json.path("id").asText();
    }

    public boolean isOpen() {
        return json.path("status").asText().equals("open");
    }

    /** The event time at which it was detected. */
    public Instant openedAt() {
        return Instant.parse(json.path("openedAt").asText());
    }

    /** Those involved, the most involved first. */
    public List<String> nodes() {
        return json.path("nodes").valueStream().map(JsonNode::asText).toList();
    }

    /** A sentence for people. */
    public String title() {
        return json.path("title").asText();
    }

    /** How rare it is in its graph: 2 is about once in 100 days for its kind, and each 1 more is ten times as rare. */
    public double severity() {
        return json.path("severity").asDouble();
    }

    /** The whole record, as JSON. */
    @Override
    public String toString() {
        return json.toString();
    }
}
