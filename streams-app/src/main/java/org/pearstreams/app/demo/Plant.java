package org.pearstreams.app.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * Something planted in the traffic.
 *
 * @param events in time order, with the ordinary ones of the same time
 */
record Plant(String story, List<EdgeEvent> events, Set<String> culprits) {

    /** An incident that merely lists a culprit among its other nodes has not found it. */
    boolean isFoundBy(JsonNode incident) {
        return culprits.contains(incident.at("/nodes/0").asText());
    }
}
