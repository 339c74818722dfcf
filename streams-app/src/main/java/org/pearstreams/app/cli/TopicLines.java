package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.output.Json;

/** One topic's records as lines, for programs or for people. No id can break a line or drive a terminal. */
final class TopicLines {
    private record Column(String heading, int width, Function<JsonNode, String> cell) {
        static Column of(String heading, int width, String pointer) {
            return new Column(heading, width, json -> json.at(pointer).asText(""));
        }

        static Column time(String heading, String field) {
            return new Column(heading, 20, json -> json.path(field).asText().replaceFirst("\\.\\d+", ""));
        }

        static Column tenths(String heading, int width, String field) {
            String format = "%" + width + ".1f";
            return new Column(
                    heading,
                    width,
                    json -> String.format(Locale.ROOT, format, json.path(field).asDouble()));
        }
    }

    private final Topic topic;
    private final List<Column> columns;

    TopicLines(Topic topic) {
        this.topic = topic;
        Column graph = Column.of("GRAPH", 10, "/graph");
        Column run = Column.of("RUN", 5, "/run");
        columns = switch (topic) {
            case WEIGHTED_EDGES ->
                List.of(
                        graph,
                        run,
                        Column.of("SRC", 20, "/src"),
                        Column.of("DST", 20, "/dst"),
                        Column.of("OBSERVED", 9, "/observedWeight"),
                        Column.of("PREDICTED", 0, "/predictedWeight"));
            case ANOMALY_SCORES ->
                List.of(
                        Column.time("TIME", "ts"),
                        graph,
                        Column.of("KIND", 9, "/kind"),
                        Column.of("STATUS", 7, "/status"),
                        Column.tenths("SCORE", 6, "score"),
                        Column.of("SUBJECT", 24, "/subject"),
                        Column.of("REASON", 0, "/reason"));
            case INCIDENTS ->
                List.of(
                        Column.time("OPENED", "openedAt"),
                        graph,
                        Column.of("ID", 19, "/id"),
                        Column.of("STATUS", 8, "/status"),
                        Column.tenths("SEVERITY", 8, "severity"),
                        Column.of("ALERTS", 6, "/alertCount"),
                        Column.of("TITLE", 0, "/title"));
            case RUNS ->
                List.of(
                        graph,
                        run,
                        Column.of("EVENTS", 10, "/events"),
                        Column.of("NODES", 9, "/nodes"),
                        Column.of("PAIRS", 10, "/edges"),
                        Column.of("SENT", 9, "/changedEdges"),
                        Column.of("MS", 6, "/computeMillis"),
                        Column.of("RESULT", 0, "/explanation"));
            case EDGES, DEAD_LETTERS ->
                List.of(
                        Column.of("PARTITION", 9, "/partition"),
                        Column.of("OFFSET", 9, "/offset"),
                        Column.of("REASON", 50, "/reason"),
                        new Column(
                                "RECORD",
                                0,
                                json -> Text.quoted(json.path("value").asText("(binary)"))));
        };
    }

    String heading() {
        return line(Column::heading);
    }

    /** The value; for a tombstone, the key and {@code "deleted":true}; for a dead letter, its headers too. */
    String json(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = record.value();
        if (topic == Topic.DEAD_LETTERS) {
            return Text.printable(deadLetter(record).toString());
        }
        return Text.printable(
                value == null ? "{\"key\":" + key(record) + ",\"deleted\":true}" : new String(value, UTF_8));
    }

    String row(ConsumerRecord<byte[], byte[]> record) {
        if (topic != Topic.DEAD_LETTERS && record.value() == null) {
            return Text.printable("deleted: " + key(record));
        }
        try {
            ObjectNode json = topic == Topic.DEAD_LETTERS ? deadLetter(record) : Json.object(record.value());
            if (topic == Topic.ANOMALY_SCORES) {
                json.put(
                        "subject",
                        Json.MAPPER
                                .readTree(record.key())
                                .valueStream()
                                .skip(2)
                                .map(JsonNode::asText)
                                .collect(Collectors.joining(" ")));
            }
            return line(column -> column.cell.apply(json));
        } catch (IOException | UncheckedIOException | ClassCastException | IllegalArgumentException e) {
            // Another program wrote to the topic.
            return json(record);
        }
    }

    private String line(Function<Column, String> cell) {
        return columns.stream()
                .map(column -> {
                    String text = Text.printable(cell.apply(column));
                    return text + " ".repeat(Math.max(0, column.width - text.length()));
                })
                .collect(Collectors.joining("  "));
    }

    private String key(ConsumerRecord<byte[], byte[]> record) {
        String key = record.key() == null ? "null" : new String(record.key(), UTF_8);
        return topic == Topic.RUNS ? new String(Json.bytes(key), UTF_8) : key;
    }

    private static ObjectNode deadLetter(ConsumerRecord<byte[], byte[]> record) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        for (Header header : record.headers()) {
            if (header.key().startsWith("pear.") && header.value() != null) {
                String name = header.key().substring(header.key().lastIndexOf('.') + 1);
                String text = new String(header.value(), UTF_8);
                if (header.key().startsWith("pear.source.") && !name.equals("topic") && text.matches("[0-9]{1,18}")) {
                    json.put(name, Long.parseLong(text));
                } else {
                    json.put(name, text);
                }
            }
        }
        putBytes(json, "key", record.key());
        putBytes(json, "value", record.value());
        return json;
    }

    private static void putBytes(ObjectNode json, String name, byte @Nullable [] bytes) {
        if (bytes != null) {
            String text = new String(bytes, UTF_8);
            if (Arrays.equals(text.getBytes(UTF_8), bytes)) {
                json.put(name, text);
            } else {
                json.put(name + "Base64", bytes);
            }
        }
    }
}
