package org.pearstreams.core.io.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.filter.FilteringParserDelegate;
import com.fasterxml.jackson.core.filter.JsonPointerBasedFilter;
import com.fasterxml.jackson.core.filter.TokenFilter.Inclusion;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;

/** Reads a part of a record again, as a tree, where the few values that {@link JsonPicker} keeps are not enough. */
public final class JsonTrees {
    private static final ObjectMapper JSON = new ObjectMapper();

    private JsonTrees() {}

    /** What stands at the pointer, or a missing node. */
    public static JsonNode at(byte[] record, String pointer) {
        int start = Framing.jsonStart(record);
        try (JsonParser whole = JSON.createParser(record, start, record.length - start)) {
            JsonNode tree = JSON.readTree(
                    pointer.isEmpty()
                            ? whole
                            : new FilteringParserDelegate(
                                    whole, new JsonPointerBasedFilter(pointer), Inclusion.ONLY_INCLUDE_ALL, false));
            return tree == null ? MissingNode.getInstance() : tree;
        } catch (IOException e) {
            throw invalid();
        }
    }

    /** The index after the record's top-level {@code schema} if that is its first field, as Connect writes it; else 0. */
    public static int endOfLeadingSchema(byte[] record) {
        int start = Framing.jsonStart(record);
        try (JsonParser json = JSON.createParser(record, start, record.length - start)) {
            json.nextToken();
            if (!"schema".equals(json.nextFieldName())) {
                return 0;
            }
            json.nextToken();
            json.skipChildren();
            return start + (int) json.currentLocation().getByteOffset();
        } catch (IOException e) {
            throw invalid();
        }
    }

    private static BadRecordException invalid() {
        return new BadRecordException(Reason.MALFORMED, "the record is not valid JSON");
    }
}
