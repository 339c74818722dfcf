package org.pearstreams.app.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pearstreams.app.monitor.GraphMonitor;
import org.pearstreams.app.stores.InputLoss;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.output.Json;

/** Routes {@code /api/graphs/...} to a graph here, or to the instance that has it. schemas/openapi.yaml describes it. */
final class Api {
    private static final String ROOT = "/api/graphs";

    private final Throttle throttle = new Throttle(System::nanoTime, LockSupport::parkNanos);
    private final Backend backend;
    private final Peers peers;
    private final String address;

    Api(Backend backend, Peers peers, String address) {
        this.backend = backend;
        this.peers = peers;
        this.address = address;
    }

    CompletableFuture<Reply> answer(Target target, boolean forwarded) {
        List<String> path = target.segments();
        if (path.size() < 2 || path.size() > 4 || !path.get(1).equals("graphs")) {
            throw noSuchPath();
        }
        if (path.size() == 2) {
            return list(target, forwarded);
        }
        // Browsers and proxies rewrite some ids in a path, such as "..", so the query may carry the id.
        String graph = target.parameters().getOrDefault("graph", path.get(2));
        String part = path.size() == 4 ? "/" + path.get(3) : "";
        Function<GraphQueries, ObjectNode> query = query(part, target);
        GraphMonitor monitor = backend.monitors().find(graph);
        if (monitor != null) {
            return completedFuture(Reply.json(query.apply(new GraphQueries(monitor, throttle))));
        }
        Owner owner = backend.owner().apply(graph);
        if (owner instanceof Owner.Here) {
            throw new Refusal(404, "no_graph", "there is no graph " + Text.quoted(graph));
        }
        if (owner instanceof Owner.At at && !forwarded) {
            Map<String, String> parameters = new TreeMap<>(target.parameters());
            parameters.put("graph", graph);
            return peers.get(at.address(), ROOT + "/-" + part, parameters);
        }
        throw Refusal.unavailable(
                owner instanceof Owner.Unknown unknown ? unknown.reason() : "the graph is moving between instances");
    }

    private Function<GraphQueries, ObjectNode> query(String part, Target target) {
        return switch (part) {
            case "" -> {
                target.allowOnly("graph");
                yield graph -> graph.status(address);
            }
            case "/run" -> {
                target.allowOnly("graph");
                yield GraphQueries::run;
            }
            case "/alerts" -> {
                target.allowOnly("kind", "node", "limit", "after", "graph");
                yield graph -> graph.alerts(target);
            }
            case "/neighbors" -> {
                target.allowOnly("node", "limit", "after", "graph");
                yield graph -> graph.neighbors(target);
            }
            case "/pair" -> {
                target.allowOnly("src", "dst", "limit", "after", "graph");
                yield graph -> graph.pair(target);
            }
            default -> throw noSuchPath();
        };
    }

    /** Merges this instance's page with the same page of every other. */
    private CompletableFuture<Reply> list(Target target, boolean forwarded) {
        target.allowOnly("limit", "after");
        Page<Supplier<JsonNode>> page = new Page<>(target);
        Optional<List<String>> others = backend.peers().get();
        List<GraphMonitor> own = backend.monitors().all();
        if (others.isEmpty() && own.isEmpty()) {
            throw Refusal.unavailable(backend.ready().get().detail());
        }
        own.forEach(
                monitor -> page.offer(0, monitor.graph(), () -> new GraphQueries(monitor, throttle).status(address)));
        List<CompletableFuture<Reply>> asked = forwarded
                ? List.of()
                : others.orElse(List.of()).stream()
                        .map(peer -> peers.get(peer, ROOT, target.parameters()))
                        .toList();
        return CompletableFuture.allOf(asked.toArray(CompletableFuture<?>[]::new))
                .thenApply(unused ->
                        merge(page, asked.stream().map(CompletableFuture::join).toList(), others.isPresent()));
    }

    private Reply merge(Page<Supplier<JsonNode>> page, List<Reply> replies, boolean settled) {
        boolean complete = settled;
        InputLoss loss = backend.monitors().inputLoss();
        String withheld = backend.monitors().incidentGate().obstacle();
        for (Reply reply : replies) {
            ObjectNode theirs = Json.object(reply.body());
            complete &= theirs.path("complete").asBoolean();
            theirs.path("graphs")
                    .forEach(graph -> page.offer(0, graph.path("graph").asText(), () -> graph));
            if (theirs.hasNonNull("inputLoss")) {
                loss = loss.plus(new InputLoss(
                        theirs.at("/inputLoss/records").asLong(),
                        Instant.parse(theirs.at("/inputLoss/foundAt").asText()).toEpochMilli()));
            }
            withheld = withheld == null ? theirs.path("incidentsWithheld").textValue() : withheld;
            if (theirs.hasNonNull("next")) {
                page.expectMore();
            }
        }
        ObjectNode json = Json.MAPPER.createObjectNode();
        json.putArray("graphs").addAll(page.items().stream().map(Supplier::get).toList());
        json.putNull("inputLoss");
        if (loss.records() > 0) {
            json.putObject("inputLoss").put("records", loss.records()).put("foundAt", Json.time(loss.at()));
        }
        json.put("incidentsWithheld", withheld);
        return Reply.json(json.put("complete", complete).put("next", page.next()));
    }

    static Refusal noSuchPath() {
        return new Refusal(404, "no_path", "no such path. The dashboard is at /, and the API starts at " + ROOT);
    }
}
