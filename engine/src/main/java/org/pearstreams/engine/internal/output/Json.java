package org.pearstreams.engine.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.EdgeEvent;

/** JSON for the output topics. Keys and the records sent by the million are written directly, for speed. */
public final class Json {
    public static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** An array of strings. Compaction compares keys as bytes, so this spelling may never change. */
    public static byte[] key(List<String> parts) {
        StringBuilder json = new StringBuilder(64).append('[');
        for (int i = 0; i < parts.size(); i++) {
            json.append(i == 0 ? "\"" : ",\"").append(escaped(parts.get(i))).append('"');
        }
        return json.append(']').toString().getBytes(UTF_8);
    }

    /** The strings of a {@link #key}. */
    public static List<String> parts(byte[] key) {
        try {
            return List.of(MAPPER.readValue(key, String[].class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The {@link #key} of a pair. */
    public static byte[] key(String graph, String src, String dst) {
        return ("[\"" + escaped(graph) + "\",\"" + escaped(src) + "\",\"" + escaped(dst) + "\"]").getBytes(UTF_8);
    }

    /** A record of the weighted edges topic; an observed weight of 0 is left out. */
    public static byte[] weightedEdge(String graph, String src, String dst, long observed, int predicted, long run) {
        String seen = observed > 0 ? ",\"observedWeight\":" + observed : "";
        return (pair(graph, src, dst) + seen + ",\"predictedWeight\":" + predicted + ",\"run\":" + run + "}")
                .getBytes(UTF_8);
    }

    /** A record of the input topic, with the default field names. */
    public static byte[] event(EdgeEvent event) {
        StringBuilder json = new StringBuilder(128).append(pair(event.graph(), event.src(), event.dst()));
        if (event.ts() != EdgeEvent.NO_TIME) {
            json.append(",\"ts\":\"").append(time(event.ts())).append('"');
        }
        boolean delete = event.op() == EdgeEvent.Op.DELETE;
        if (event.count() != (delete ? EdgeEvent.ALL : 1)) {
            json.append(",\"count\":").append(event.count());
        }
        return json.append(delete ? ",\"op\":\"delete\"}" : "}").toString().getBytes(UTF_8);
    }

    public static String time(long millis) {
        return Instant.ofEpochMilli(millis).toString();
    }

    public static @Nullable String timeOrNull(long millis) {
        return millis == EdgeEvent.NO_TIME ? null : time(millis);
    }

    public static byte[] bytes(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads an object that this project wrote. */
    public static ObjectNode object(byte[] json) {
        try {
            return (ObjectNode) MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String pair(String graph, String src, String dst) {
        return "{\"graph\":\"" + escaped(graph) + "\",\"src\":\"" + escaped(src) + "\",\"dst\":\"" + escaped(dst)
                + "\"";
    }

    private static String escaped(String text) {
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ' || next == '"' || next == '\\') {
                return new String(JsonStringEncoder.getInstance().quoteAsString(text));
            }
        }
        return text;
    }
}
