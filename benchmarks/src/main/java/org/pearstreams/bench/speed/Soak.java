package org.pearstreams.bench.speed;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.service.Service;
import org.pearstreams.app.service.TopicReader;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.Durations;
import org.pearstreams.core.synthetic.Traffic;
import org.pearstreams.engine.internal.output.Json;

/** Heap and store size, window after window. Everyone is replaced within a window, so whatever leaks must show. */
final class Soak {
    private static final int WINDOWS = 12;
    private static final int PEOPLE = 5000;
    private static final int EVENTS_PER_WINDOW = 200_000;

    private Soak() {}

    static void report(Path scratch) throws IOException {
        // Each person sends 8 messages a day.
        Duration window = Duration.ofDays(EVENTS_PER_WINDOW / (8 * PEOPLE));
        Traffic traffic = new Traffic(PEOPLE, 1, Events.YEAR_2020);
        try (Site site = new Site(scratch);
                Service service = Service.start(Config.of(Map.of(
                        KafkaSettings.BOOTSTRAP_SERVERS,
                        KafkaSettings.bootstrapServers(site.config),
                        "pear.data.dir",
                        site.serviceFolder().toString(),
                        "pear.http.port",
                        "0",
                        "pear.run.interval",
                        "3s",
                        "pear.window",
                        Durations.format(window))))) {
            site.follow(Topic.RUNS, runs -> {
                for (int i = 1; i <= WINDOWS; i++) {
                    site.send(sink ->
                            traffic.next(EVENTS_PER_WINDOW).forEach(event -> sink.accept(renamed(event, window))));
                    ObjectNode run = awaitRun(runs, service, (long) i * EVENTS_PER_WINDOW);
                    Report.row(
                            "Soak, window " + i,
                            Report.number(HeapCosts.liveBytes() / 1e6) + " MB heap",
                            Report.number(run.get("edges").asDouble()) + " pairs, "
                                    + Report.number(run.get("nodes").asDouble()) + " nodes",
                            Report.number(Site.megabytes(site.serviceFolder()
                                            .resolve("state")
                                            .toFile())) + " MB store");
                }
            });
        }
    }

    private static EdgeEvent renamed(EdgeEvent event, Duration window) {
        String generation = "@" + event.ts() / window.toMillis();
        return EdgeEvent.of(event.src() + generation, event.dst() + generation, event.ts());
    }

    private static ObjectNode awaitRun(TopicReader runs, Service service, long events) {
        while (!service.failure().isDone()) {
            for (ConsumerRecord<byte[], byte[]> record : runs.poll()) {
                ObjectNode run = Json.object(record.value());
                if (run.get("events").asLong() >= events) {
                    return run;
                }
            }
        }
        throw service.failure().join();
    }
}
