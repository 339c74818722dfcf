package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What an instance says over HTTP. One that does not answer has nothing. */
final class Api {
    private static final Duration TIMEOUT = Duration.ofSeconds(2);
    private static final String GRAPHS_METRIC = "pear_graphs ";
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private Api() {}

    static boolean isReady(Server instance) throws InterruptedException {
        return get(instance, "/health/ready").isPresent();
    }

    /** How many graphs the instance itself holds. */
    static int graphsHeld(Server instance) throws InterruptedException {
        return get(instance, "/metrics").stream()
                .flatMap(String::lines)
                .filter(line -> line.startsWith(GRAPHS_METRIC))
                .mapToInt(line -> (int) Double.parseDouble(line.substring(GRAPHS_METRIC.length())))
                .sum();
    }

    /** The events that the graphs of all instances have taken. */
    static long events(Server instance) throws InterruptedException {
        long events = 0;
        for (JsonNode graph : json(instance, "/api/graphs").path("graphs")) {
            events += graph.path("events").asLong() + graph.path("lateEvents").asLong();
        }
        return events;
    }

    static JsonNode status(Server instance, String graph) throws InterruptedException {
        return json(instance, "/api/graphs/" + graph);
    }

    static Map<String, Long> openIncidents(Server instance) throws InterruptedException {
        Map<String, Long> open = new HashMap<>();
        for (JsonNode graph : json(instance, "/api/graphs").path("graphs")) {
            open.put(graph.path("graph").asText(), graph.path("openIncidents").asLong());
        }
        return open;
    }

    static Set<JsonNode> openAlerts(Server instance) throws InterruptedException {
        Set<JsonNode> alerts = new HashSet<>();
        for (String graph : Traffic.GRAPHS) {
            String after = "";
            while (true) {
                JsonNode page = json(instance, "/api/graphs/" + graph + "/alerts?limit=1000" + after);
                page.path("alerts").forEach(alerts::add);
                if (!page.hasNonNull("next")) {
                    break;
                }
                after = "&after=" + URLEncoder.encode(page.path("next").asText(), StandardCharsets.UTF_8);
            }
        }
        return alerts;
    }

    private static JsonNode json(Server instance, String path) throws InterruptedException {
        return get(instance, path).map(AuditJson::parse).orElse(MissingNode.getInstance());
    }

    private static Optional<String> get(Server instance, String path) throws InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + instance.port + path))
                .timeout(TIMEOUT)
                .build();
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            return response.statusCode() == 200 ? Optional.of(response.body()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
