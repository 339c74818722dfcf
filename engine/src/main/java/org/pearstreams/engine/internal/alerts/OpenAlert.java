package org.pearstreams.engine.internal.alerts;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.pearstreams.engine.internal.output.Json;

/** An open alert, with its JSON as of its latest signal. */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
public record OpenAlert(String kind, List<String> subject, double score, byte[] json) {
    /** Whether this is one of the nodes that it is about. */
    public boolean names(String node) {
        ObjectNode figures = Json.object(json);
        return Stream.of("src", "dst", "node")
                .anyMatch(field -> node.equals(figures.path(field).textValue()));
    }
}
