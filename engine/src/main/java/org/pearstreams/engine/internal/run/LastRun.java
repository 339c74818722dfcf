package org.pearstreams.engine.internal.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.pearstreams.engine.internal.output.Json;

/**
 * A graph's last completed run: its record, and the few figures that become gauges.
 *
 * @param fowe each real layer's overall FoWE, from layer 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record LastRun(
        byte[] json, Instant finishedAt, double goodness, boolean usable, Map<Long, Double> fowe, int heldBack) {

    static LastRun of(byte[] json) {
        ObjectNode run = Json.object(json);
        Map<Long, Double> fowe = new TreeMap<>();
        run.path("layers")
                .forEach(layer -> fowe.put(
                        layer.path("layer").asLong(), layer.path("overallFowe").asDouble()));
        return new LastRun(
                json,
                Instant.parse(run.path("finishedAt").asText()),
                run.at("/fit/goodness").asDouble(),
                run.at("/fit/usable").asBoolean(),
                fowe,
                run.path("alerts").findValues("heldBack").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum());
    }
}
