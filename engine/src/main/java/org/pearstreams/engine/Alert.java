package org.pearstreams.engine;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.pearstreams.engine.internal.output.Json;

/** One record of an alert, as the service would have published it. It is immutable. */
public final class Alert {
    private final List<String> key;
    private final ObjectNode json;

    private Alert(List<String> key, ObjectNode json) {
        this.key = key;
        this.json = json;
    }

    /** An ordinary pair's score is no alert. */
    static Optional<Alert> of(byte[] key, byte[] value) {
        return Optional.of(Json.object(value))
                .filter(json -> json.has("openedAt"))
                .map(json -> new Alert(Json.parts(key), json));
    }

    public String graph() {
        return key.get(0);
    }

    /** Such as {@code heavy} or {@code burst}. Later releases may add kinds. */
    public String kind() {
        return key.get(1);
    }

    /** The rest of its key: for a pair its ends, for a burst the role and then the names. */
    public List<String> subject() {
        return key.subList(2, key.size());
    }

    public boolean isOpen() {
        return json.path("status").asText().equals("open");
    }

    /** The event time at which it opened, which is the same in all records of one episode. */
    public Instant openedAt() {
        return Instant.parse(json.path("openedAt").asText());
    }

    public double peakScore() {
        return json.path("peakScore").asDouble();
    }

    /** A sentence for people. */
    public String reason() {
        return json.path("reason").asText();
    }

    /** The whole record, as JSON. */
    @Override
    public String toString() {
        return json.toString();
    }
}
