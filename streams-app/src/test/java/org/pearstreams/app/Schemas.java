package org.pearstreams.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.pearstreams.engine.internal.output.Json;

/** Holds records to the published schemas. */
public final class Schemas {
    private Schemas() {}

    public static void assertConforms(String topic, List<ObjectNode> records) throws IOException {
        ObjectNode source = Json.object(
                Files.readAllBytes(Path.of(System.getProperty("pear.root"), "schemas", topic + ".schema.json")));
        // The published schemas stay open to later fields. Here, a field that they do not describe is a fault.
        source.findParents("properties").stream()
                .filter(node -> node.has("type"))
                .forEach(node -> ((ObjectNode) node).put("additionalProperties", false));
        source.findParents("properties")
                .forEach(node -> node.findParents("items").forEach(array -> {
                    if (array.get("items").has("properties")) {
                        ((ObjectNode) array.get("items")).put("additionalProperties", false);
                    }
                }));
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(source);
        assertThat(records)
                .isNotEmpty()
                .allSatisfy(record -> assertThat(schema.validate(record)).isEmpty());
        assertThat(schema.validate(Json.MAPPER.createObjectNode())).isNotEmpty();
    }
}
