package org.pearstreams.core.io.internal.capture;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.io.internal.json.JsonTrees;

/** What Kafka Connect's {@code schema} says of a value. Where it says nothing, every answer is empty. */
public record ConnectSchema(JsonNode node) {
    public static final ConnectSchema NONE = new ConnectSchema(MissingNode.getInstance());

    /** Keeps the last schema, as a topic repeats it in every record. Safe to share between threads. */
    public static final class Cache {
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Entry(byte[] head, ConnectSchema schema) {}

        private volatile @Nullable Entry last;

        public ConnectSchema of(byte[] record) {
            Entry entry = last;
            if (entry != null
                    && entry.head.length <= record.length
                    && Arrays.equals(entry.head, 0, entry.head.length, record, 0, entry.head.length)) {
                return entry.schema;
            }
            ConnectSchema schema = new ConnectSchema(JsonTrees.at(record, "/schema"));
            int end = JsonTrees.endOfLeadingSchema(record);
            if (end > 0) {
                last = new Entry(Arrays.copyOf(record, end), schema);
            }
            return schema;
        }
    }

    ConnectSchema at(JsonPointer pointer) {
        ConnectSchema schema = this;
        for (JsonPointer rest = pointer; !rest.matches(); rest = rest.tail()) {
            schema = schema.field(rest.getMatchingProperty());
        }
        return schema;
    }

    /** A struct's field, or any element of an array or a map. */
    public ConnectSchema field(String name) {
        for (JsonNode field : node.path("fields")) {
            if (name.equals(field.path("field").textValue())) {
                return new ConnectSchema(field);
            }
        }
        return node.has("values") ? new ConnectSchema(node.path("values")) : items();
    }

    ConnectSchema items() {
        return node.has("items") ? new ConnectSchema(node.path("items")) : NONE;
    }

    public boolean isKnown() {
        return node.isObject();
    }

    /** The logical type, such as {@code io.debezium.time.Date}. */
    String name() {
        return node.path("name").asText("");
    }

    String scale() {
        return node.path("parameters").path("scale").asText("");
    }

    boolean isOptional() {
        return node.path("optional").asBoolean();
    }

    boolean hasDefault(JsonNode value) {
        return value.equals(node.get("default"));
    }
}
