package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.pearstreams.it.Onlooker.JSON;
import static org.pearstreams.it.Onlooker.encode;
import static org.pearstreams.it.Onlooker.pear;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.records.Topic;

/** All that users write against outside Java, as the product shows it now. Each fact is a line. */
final class Surface {
    static final String FILE = "surface.txt";

    private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z][\\w-]*)  ");
    private static final Pattern FLAG =
            Pattern.compile("(?m)^ {2,6}(?:(-\\w), )?(--?(?:\\[no-])?\\w[\\w-]*)(?:=(\\S+))?");
    private static final Pattern LABEL = Pattern.compile("(\\w+)=\"([^\"]*)\"");
    private static final Set<String> LABELS_OF_FIXED_VALUES = Set.of("kind", "reason");
    private static final Pattern OTHERS_METRICS =
            Pattern.compile("(?m)^(kafka_(stream_(thread|task|state)|consumer|producer)|jvm|process)_");
    private static final List<String> ROUTES = List.of(
            "/",
            "/health/live",
            "/health/ready",
            "/metrics",
            "/api/graphs",
            "/api/graphs?limit=1&after={next}",
            "/api/graphs/{graph}",
            "/api/graphs/-?graph={graph}",
            "/api/graphs/{graph}/run",
            "/api/graphs/{graph}/alerts",
            "/api/graphs/{graph}/alerts?kind=heavy&node={src}&limit=1",
            "/api/graphs/{graph}/alerts?limit=1&after={next}",
            "/api/graphs/{graph}/neighbors?node={src}&limit=1&after={next}",
            "/api/graphs/{graph}/pair?src={src}&dst={dst}&limit=1&after={next}",
            "/api/graphs/{graph}/neighbors",
            "/api/graphs/{graph}/neighbors?node=nobody",
            "/api/graphs/nothing",
            "/api/nothing");

    private final SortedSet<String> lines = new TreeSet<>();

    private Surface() {}

    static SortedSet<String> of(Sandbox sandbox) throws Exception {
        Application application = new Application(sandbox, Brokers.any());
        ReleaseScript.SETTINGS.forEach(application::set);
        limitDeadLetters(application);
        ReleaseScript script = new ReleaseScript();
        ReleaseScript.Step input = script.history().and(script.incidents(1)).and(script.faults());
        Onlooker.send(application, input);
        Onlooker onlooker = new Onlooker(application, application.run("surface"));

        Surface surface = new Surface();
        surface.commands();
        surface.settings();
        onlooker.awaitRest(input.events());
        surface.routes(onlooker);
        surface.records(application);
        onlooker.service().until("Kafka's metrics appeared", () -> surface.metrics(onlooker.service()));
        onlooker.service().kill();
        return surface.lines;
    }

    static void limitDeadLetters(Application application) throws Exception {
        NewTopic topic = new NewTopic(application.name(Topic.DEAD_LETTERS), 1, (short) 1)
                .configs(Map.of("max.message.bytes", "" + ReleaseScript.DEAD_LETTER_BYTES));
        application.admin().createTopics(List.of(topic)).all().get();
    }

    private void commands() {
        String help = pear(List.of("--help"));
        flags("pear", help);
        COMMAND.matcher(help).results().map(match -> match.group(1)).forEach(command -> {
            lines.add("command pear " + command);
            flags("pear " + command, pear(List.of(command, "--help")));
        });
    }

    private void flags(String command, String help) {
        for (MatchResult flag : FLAG.matcher(help).results().toList()) {
            String value = flag.group(3);
            for (String negation : List.of("", "no-")) {
                String name = flag.group(2).replace("[no-]", negation);
                lines.add("flag " + command + " " + name + (value == null ? "" : " VALUE"));
                if (flag.group(1) != null) {
                    lines.add("flag " + command + " " + flag.group(1) + " is " + name);
                }
                if (value != null && value.contains("|")) {
                    Stream.of(value.split("\\|"))
                            .forEach(each -> lines.add("flag " + command + " " + name + " " + each));
                }
            }
        }
    }

    private void settings() {
        pear(List.of("settings"))
                .lines()
                .filter(line -> line.startsWith("pear."))
                .forEach(line -> lines.add("setting " + line));
    }

    private void routes(Onlooker onlooker) throws IOException, InterruptedException {
        String graph = encode(ReleaseScript.OFFICE);
        String src = "bo.t0";
        // Its heaviest neighbour is the planted stranger, who shares no contact.
        String dst = onlooker.get("/api/graphs/" + graph + "/neighbors?node=" + src)
                .at("/neighbors/1/node")
                .asText();
        for (String route : ROUTES) {
            String path = route.replace("{graph}", graph).replace("{src}", src).replace("{dst}", encode(dst));
            if (path.endsWith("{next}")) {
                JsonNode first = onlooker.get(path.replace("&after={next}", ""));
                path = path.replace("{next}", encode(first.path("next").asText()));
            }
            HttpResponse<String> reply = onlooker.service().get(path);
            String type = reply.headers().firstValue("Content-Type").orElse("").replaceAll(";.*", "");
            lines.add("route " + route + " answers " + reply.statusCode() + " " + type);
            if (type.equals("application/json")) {
                JsonNode body = JSON.readTree(reply.body());
                fields("reply " + (body.has("error") ? "error" : route.replaceAll("\\?.*", "")) + " ", body);
                if (body.has("error")) {
                    lines.add("route " + route + " says " + body.get("error").asText());
                }
            }
        }
    }

    private void records(Application application) throws IOException {
        for (Topic topic : List.of(Topic.WEIGHTED_EDGES, Topic.ANOMALY_SCORES, Topic.INCIDENTS, Topic.RUNS)) {
            for (ConsumerRecord<byte[], byte[]> record : application.records(topic)) {
                if (record.value() != null) {
                    JsonNode value = JSON.readTree(record.value());
                    String kind = value.has("kind") ? "/" + value.get("kind").asText() : "";
                    fields("record " + topic.label() + kind + " ", value);
                }
            }
        }
        for (ConsumerRecord<byte[], byte[]> letter : application.records(Topic.DEAD_LETTERS)) {
            letter.headers()
                    .forEach(header -> lines.add("header dead-letters " + header.key()
                            + (header.key().equals("pear.code") ? "=" + new String(header.value(), UTF_8) : "")));
        }
    }

    /** A null has no type, and adds nothing. */
    private void fields(String path, JsonNode node) {
        if (node.isObject()) {
            node.properties().forEach(field -> fields(path + "." + field.getKey(), field.getValue()));
        } else if (!node.isNull()) {
            lines.add(path + " " + node.getNodeType().toString().toLowerCase(Locale.ROOT));
            node.forEach(item -> fields(path + "[]", item));
        }
    }

    /** Says whether the metrics that come last were there. */
    private boolean metrics(PearProcess service) throws IOException, InterruptedException {
        String scrape = service.get("/metrics").body();
        OTHERS_METRICS.matcher(scrape).results().forEach(prefix -> lines.add("metric " + prefix.group() + "*"));
        for (String line : scrape.lines().toList()) {
            if (line.startsWith("# TYPE pear_")) {
                lines.add("metric " + line.substring("# TYPE ".length()));
            } else if (line.startsWith("pear_")) {
                String name = "metric " + line.replaceAll("[{ ].*", "");
                lines.add(name);
                LABEL.matcher(line)
                        .results()
                        .map(label -> LABELS_OF_FIXED_VALUES.contains(label.group(1)) ? label.group() : label.group(1))
                        .forEach(label -> lines.add(name + " {" + label + "}"));
            }
        }
        return scrape.contains("\nkafka_");
    }
}
