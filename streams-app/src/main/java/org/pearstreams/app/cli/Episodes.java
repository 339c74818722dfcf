package org.pearstreams.app.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.output.Json;

/** Folds the records of alerts into one line for each episode, which its last record fills. */
final class Episodes {
    private static final String OPEN = "still open";

    private record Id(List<String> key, Instant openedAt) {}

    private record Last(String cleared, double peak, String reason) {}

    private final Map<Id, Last> episodes = new LinkedHashMap<>();

    void add(byte[] key, byte[] value) {
        ObjectNode json = Json.object(value);
        // An ordinary pair's score has no episode.
        if (json.has("openedAt")) {
            episodes.put(
                    new Id(Json.parts(key), Instant.parse(json.path("openedAt").asText())),
                    new Last(
                            json.has("clearedAt")
                                    ? toSecond(
                                            Instant.parse(json.path("clearedAt").asText()))
                                    : OPEN,
                            json.path("peakScore").asDouble(),
                            json.path("reason").asText()));
        }
    }

    /** In order of opening. */
    Stream<String> lines() {
        return episodes.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(Comparator.comparing(Id::openedAt)))
                .map(episode -> line(episode.getKey(), episode.getValue()));
    }

    String summary() {
        if (episodes.isEmpty()) {
            return "no alert opened";
        }
        Map<String, Integer> kinds = new TreeMap<>();
        episodes.keySet().forEach(id -> kinds.merge(id.key.get(1), 1, Integer::sum));
        return String.format(
                Locale.ROOT,
                "%,d %s opened (%s); %,d still open at the end",
                episodes.size(),
                episodes.size() == 1 ? "alert" : "alerts",
                kinds.entrySet().stream()
                        .map(kind -> String.format(Locale.ROOT, "%,d %s", kind.getValue(), kind.getKey()))
                        .collect(Collectors.joining(", ")),
                episodes.values().stream()
                        .filter(last -> last.cleared.equals(OPEN))
                        .count());
    }

    private static String line(Id id, Last last) {
        String graph = id.key.get(0);
        String subject = id.key.stream().skip(2).map(Episodes::word).collect(Collectors.joining(" "));
        return Text.printable(String.format(
                Locale.ROOT,
                "%s  %-20s  %-5s  %s%s  peak %.1f  %s",
                toSecond(id.openedAt),
                last.cleared,
                id.key.get(1),
                subject,
                graph.equals(EdgeEvent.DEFAULT_GRAPH) ? "" : " in graph " + word(graph),
                last.peak,
                last.reason));
    }

    private static String toSecond(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** Quotes show where an id with a space in it ends. */
    private static String word(String id) {
        return id.contains(" ") || id.contains("\"") ? '"' + id.replace("\"", "\\\"") + '"' : id;
    }
}
