package org.pearstreams.app.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;

/** The reports' JSON. Its fields are the components of the analysis records, and tests hold their names still. */
final class ReportJson {
    private static final ObjectMapper MAPPER =
            JsonMapper.builder().enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE).build();

    private ReportJson() {}

    static <T extends JsonNode> T tree(Object value, Class<T> type) {
        return type.cast(MAPPER.valueToTree(value));
    }

    static String pretty(Object value) {
        return tree(value, JsonNode.class).toPrettyString() + "\n";
    }
}
