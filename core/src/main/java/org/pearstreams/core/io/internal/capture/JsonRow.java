package org.pearstreams.core.io.internal.capture;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.io.internal.json.JsonEvent;
import org.pearstreams.core.io.internal.json.JsonTrees;

/** A table's row within a record: its picked fields, its schema and, on demand, all its columns. */
public final class JsonRow {
    private final byte[] record;
    private final String pointer;
    private final JsonEvent fields;
    private final ConnectSchema schema;
    private @Nullable JsonNode tree;

    public JsonRow(byte[] record, String pointer, JsonEvent fields, ConnectSchema schema) {
        this.record = record;
        this.pointer = pointer;
        this.fields = fields;
        this.schema = schema;
    }

    JsonEvent fields() {
        return fields;
    }

    ConnectSchema schema() {
        return schema;
    }

    /** If not, a transform may have added fields that the table does not have. */
    boolean isInEnvelope() {
        return pointer.endsWith("/before") || pointer.endsWith("/after");
    }

    JsonNode tree() {
        if (tree == null) {
            tree = JsonTrees.at(record, pointer);
        }
        return tree;
    }
}
