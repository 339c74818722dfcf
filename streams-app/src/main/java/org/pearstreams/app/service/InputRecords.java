package org.pearstreams.app.service;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.Fields;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.output.Json;

/** Writes a change as a record of the input topic, which a service with these fields reads as that same change. */
record InputRecords(Fields fields) {
    byte[] value(Change change) {
        EdgeEvent event = change.event();
        // That it was captured matters only to a delete, and to a row that has its commit's time for its own.
        boolean flattened = change.captured() && (event.op() == EdgeEvent.Op.DELETE || !change.timed());
        if (!flattened && fields.equals(Fields.DEFAULT)) {
            return Json.event(event);
        }
        ObjectNode usual = Json.object(Json.event(event));
        ObjectNode json = Json.MAPPER.createObjectNode();
        if (flattened) {
            flatten(change, usual, json);
        }
        put(json, fields.src(), usual, "src");
        put(json, fields.dst(), usual, "dst");
        put(json, fields.count(), usual, "count");
        put(json, fields.op(), usual, "op");
        if (!fields.ts().isEmpty()) {
            put(json, fields.ts(), usual, "ts");
        }
        if (!event.graph().equals(EdgeEvent.DEFAULT_GRAPH)) {
            put(json, fields.graph(), usual, "graph");
        }
        return Json.bytes(json);
    }

    /** Gives it the form of Debezium's flattened row, whose delete takes back one event unless it has a count. */
    private static void flatten(Change change, ObjectNode usual, ObjectNode json) {
        EdgeEvent event = change.event();
        json.put("__deleted", String.valueOf(event.op() == EdgeEvent.Op.DELETE));
        usual.remove("op");
        if (event.count() == 1) {
            usual.remove("count");
        } else {
            usual.put("count", event.count());
        }
        if (!change.timed() && event.ts() != EdgeEvent.NO_TIME) {
            usual.remove("ts");
            json.put("__source_ts_ms", event.ts());
        } else if (event.ts() == 0) {
            // With a Z it would be taken for the value that Debezium makes up.
            usual.put("ts", "1970-01-01T00:00:00+00:00");
        }
    }

    /** Puts a field where the service is set to look for it. */
    private static void put(ObjectNode json, String place, ObjectNode usual, String name) {
        if (!usual.has(name)) {
            return;
        }
        if (place.isEmpty()) {
            throw new PearException(
                    "an event has a " + name + ", which the service would not read: pear.field." + name + " is empty");
        }
        JsonPointer pointer = JsonPointer.compile(place);
        json.withObject(pointer.head()).set(pointer.last().getMatchingProperty(), usual.get(name));
    }
}
