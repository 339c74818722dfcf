package org.pearstreams.engine.internal.incidents;

import java.util.List;
import org.pearstreams.core.graph.Names;
import org.pearstreams.engine.internal.output.Json;

/** How incidents and their culprits are named. */
final class IncidentKeys {
    /** No node has this id. It is the culprit of an alert that names none. */
    private static final List<String> THE_GRAPH = List.of("");

    private static final long SMALLEST_OF_TEN_DIGITS = 101_559_956_668_416L;

    private IncidentKeys() {}

    static List<String> orGraph(List<String> culprits) {
        return culprits.isEmpty() ? THE_GRAPH : culprits;
    }

    /** The day, and ten digits and letters from the alert that opens it. */
    static String id(Report report) {
        long hash = Names.hash(report.kind() + report.episode().openedAt() + " " + report.ts());
        for (String part : report.subject()) {
            hash = Names.mix(hash) ^ Names.hash(part);
        }
        String time = Json.time(report.ts());
        return time.substring(0, time.indexOf('T')).replaceAll("\\D", "") + "-"
                + Long.toString(SMALLEST_OF_TEN_DIGITS + Math.floorMod(hash, 35 * SMALLEST_OF_TEN_DIGITS), 36);
    }

    static byte[] key(String graph, String id) {
        return Json.key(List.of(graph, id));
    }
}
