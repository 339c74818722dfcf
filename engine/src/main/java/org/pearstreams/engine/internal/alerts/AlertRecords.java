package org.pearstreams.engine.internal.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Surprise;
import org.pearstreams.engine.internal.detect.Episode;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.state.Progress;

/** Writes the records of one graph's alerts of one kind. */
public final class AlertRecords {
    private static final Set<String> STAMP =
            Set.of("score", "pValue", "reason", "ts", "run", "openedAt", "peakScore", "peakAt");

    private final String graph;
    private final String kind;
    private final Progress progress;
    private final Outlet outlet;

    AlertRecords(String graph, String kind, Progress progress, Outlet outlet) {
        this.graph = graph;
        this.kind = kind;
        this.progress = progress;
        this.outlet = outlet;
    }

    /** Whether a score has moved by enough to be sent again. */
    public static boolean isMaterial(double sent, double score) {
        return Math.abs(score - sent) >= Math.max(0.5, sent / 4);
    }

    /** Sends the score of a subject that has no alert. */
    public void sendScore(Signal signal, boolean flagged, long ts) {
        send(
                signal.subject(),
                Json.bytes(record(flagged, signal.score(), signal.wording().apply(Episode.at(ts, 0)), ts)));
    }

    public void send(List<String> subject, byte @Nullable [] value) {
        List<String> key = new ArrayList<>(List.of(graph, kind));
        key.addAll(subject);
        outlet.alert(Json.key(key), value);
    }

    void countOpening() {
        outlet.alertOpened(kind);
    }

    byte[] open(Signal signal, Episode episode, String incident) {
        ObjectNode json = record(true, signal.score(), signal.wording().apply(episode), episode.lastAt());
        return Json.bytes(stamp(incident.isEmpty() ? json : json.put("incident", incident), episode));
    }

    /** @param scored whether the open record holds the subject's present score */
    byte[] cleared(byte[] open, String why, boolean scored, long ts) {
        ObjectNode json = Json.object(open);
        if (!scored) {
            json.put("score", 0.0).put("pValue", 1.0);
        }
        json.put("status", "cleared").put("reason", why + json.path("reason").asText());
        return Json.bytes(json.put("ts", Json.time(ts)).put("run", progress.run).put("clearedAt", Json.time(ts)));
    }

    /** Whether two records differ in a figure that is counted, and not fitted. */
    static boolean differ(byte[] one, byte[] other) {
        Comparator<JsonNode> counted =
                (a, b) -> a.equals(b) || (a.isFloatingPointNumber() && b.isFloatingPointNumber()) ? 0 : 1;
        return !Json.object(one)
                .remove(STAMP)
                .equals(counted, Json.object(other).remove(STAMP));
    }

    static ObjectNode stamp(ObjectNode json, Episode episode) {
        json.put("openedAt", Json.time(episode.openedAt()));
        json.put("peakScore", episode.peakScore()).put("peakAt", Json.time(episode.peakAt()));
        return episode.events() == 0 ? json : json.put("episodeEvents", episode.events());
    }

    private ObjectNode record(boolean open, double score, Signal.Explanation explanation, long ts) {
        ObjectNode json = Json.MAPPER.createObjectNode().put("graph", graph).put("kind", kind);
        json.put("status", open ? "open" : "cleared").put("score", score).put("pValue", Surprise.toP(score));
        json.put("reason", explanation.reason()).put("ts", Json.time(ts)).put("run", progress.run);
        return json.setAll((ObjectNode) Json.MAPPER.valueToTree(explanation.figures()));
    }
}
