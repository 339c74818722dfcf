package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows the runs topic. */
final class RunAudit {
    private record Claim(String graph, long run, int changedEdges) {}

    private final Sent sent;
    private final Findings history;
    private final Map<String, JsonNode> last = new HashMap<>();
    private final List<Claim> claims = new ArrayList<>();

    RunAudit(Sent sent, Findings history) {
        this.sent = sent;
        this.history = history;
    }

    void accept(String graph, @Nullable JsonNode run) {
        if (run == null) {
            history.add("a graph was removed", graph);
            return;
        }
        JsonNode before = last(graph);
        last.put(graph, run);
        if (run.path("run").asLong() <= before.path("run").asLong()) {
            history.add("a run's number did not rise", name(run) + " after " + name(before));
        }
        if (run.path("events").asLong() < before.path("events").asLong()) {
            history.add("a run's count of events fell", name(run) + " after " + name(before));
        }
        if (run.path("events").asLong() > sent.events(graph)) {
            history.add("a run counted more events than were sent", name(run) + " of " + sent.events(graph));
        }
        if (run.path("lateEvents").asLong() > before.path("lateEvents").asLong()) {
            history.add("events were taken for late", name(run) + " and " + run.path("lateEvents") + " late");
        }
        claims.add(new Claim(
                graph, run.path("run").asLong(), run.path("changedEdges").asInt()));
    }

    /** The graph's last run, or a missing node. */
    JsonNode last(String graph) {
        return last.getOrDefault(graph, MissingNode.getInstance());
    }

    void compare(Set<Pair> pairs, EdgeAudit edges, Findings found) {
        for (String graph : sent.graphs()) {
            JsonNode run = last(graph);
            long size =
                    pairs.stream().filter(pair -> pair.graph().equals(graph)).count();
            Instant latest = Instant.ofEpochMilli(sent.latest(graph));
            if (run.path("events").asLong() != sent.events(graph)) {
                found.add(
                        "the last run's count of events is wrong",
                        graph + ": " + run.path("events") + ", not " + sent.events(graph));
            } else if (run.path("edges").asLong() != size) {
                found.add("the last run's count of pairs is wrong", graph + ": " + run.path("edges") + ", not " + size);
            } else if (!Instant.parse(run.path("ts").asText()).equals(latest)) {
                found.add("the last run's event time is wrong", graph + ": " + run.path("ts") + ", not " + latest);
            }
        }
        for (Claim claim : claims) {
            int records = edges.recordsOf(claim.graph, claim.run);
            if (records != claim.changedEdges) {
                found.add("a run sent other than the weighted edges that it counted", claim + " sent " + records);
            }
        }
    }

    private static String name(JsonNode run) {
        return run.path("graph").asText() + " run " + run.path("run") + " with " + run.path("events") + " events";
    }
}
