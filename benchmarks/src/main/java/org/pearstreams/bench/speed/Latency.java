package org.pearstreams.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.records.Topic;
import org.pearstreams.bench.process.Child;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * From sending an event to reading its committed alert, under steady load on a graph of a million pairs. The service's
 * runs follow each other without a pause, so every sample falls during one.
 */
final class Latency {
    private static final int RATE = 5000;
    private static final int PROBE_EVERY = 125;
    private static final int WARM_UP_SECONDS = 30;
    private static final int SECONDS = 45;
    private static final int PROBES = (WARM_UP_SECONDS + SECONDS) * RATE / PROBE_EVERY;
    private static final String PROBE = "probe ";

    private Latency() {}

    static void report(Path file, Path scratch) throws IOException, InterruptedException {
        List<EdgeEvent> events = Events.read(file);
        List<Double> peers;
        try (Site site = new Site(scratch);
                Child peer = site.peer("2g")) {
            long count = site.send(events::forEach);
            peer.await("the backlog", () -> site.hasProcessed(count));
            peers = sample(site, peer, events);
        }
        try (Site site = new Site(scratch);
                Child service = site.service("2g", "pear.run.interval=1s", "pear.anomaly.cap=10000")) {
            ObjectNode run = site.awaitRun(service, site.send(events::forEach));
            double heldBefore = site.metric("pear_snapshot_duration_seconds_sum");
            double runsBefore = site.metric("pear_snapshot_duration_seconds_count");
            List<Double> ours = sample(site, service, events);
            int warm = WARM_UP_SECONDS * RATE / PROBE_EVERY;
            row("p99 in the first " + WARM_UP_SECONDS + " s", 0.99, ours.subList(0, warm), peers.subList(0, warm));
            row("p50 after that", 0.5, ours.subList(warm, PROBES), peers.subList(warm, PROBES));
            row("p99 after that", 0.99, ours.subList(warm, PROBES), peers.subList(warm, PROBES));
            double held = (site.metric("pear_snapshot_duration_seconds_sum") - heldBefore)
                    / (site.metric("pear_snapshot_duration_seconds_count") - runsBefore);
            double millions = run.get("edges").asDouble() / 1e6;
            Report.row(
                    "A snapshot holds the stream thread, for each 1M pairs",
                    Report.seconds(held / millions) + " on average",
                    "",
                    Report.seconds(site.metric("pear_snapshot_duration_seconds_max") / millions) + " at most");
        }
    }

    private static void row(String name, double share, List<Double> ours, List<Double> peers) {
        double our = Report.quantile(ours, share);
        double peer = Report.quantile(peers, share);
        Report.row(
                "Event to alert, " + name,
                Report.seconds(our),
                "counting app, " + Report.seconds(peer),
                Report.times(our / peer));
    }

    private static List<Double> sample(Site site, Child app, List<EdgeEvent> events) {
        Map<Integer, Long> sentAt = new ConcurrentHashMap<>();
        Map<Integer, Double> delays = new TreeMap<>();
        site.follow(Topic.ANOMALY_SCORES, alerts -> {
            alerts.skipToEnd();
            CompletableFuture<Long> load =
                    CompletableFuture.supplyAsync(() -> site.send(sink -> load(events, sentAt, sink)));
            long start = System.nanoTime();
            while (delays.size() < PROBES) {
                if (load.isCompletedExceptionally() || Report.since(start) > 3 * SECONDS) {
                    throw new IllegalStateException(
                            "only " + delays.size() + " of " + PROBES + " alerts came:\n" + app.output());
                }
                for (ConsumerRecord<byte[], byte[]> alert : alerts.poll()) {
                    String key = new String(alert.key(), UTF_8);
                    if (key.contains("\"heavy\",\"" + PROBE)) {
                        int probe = Integer.parseInt(key.substring(key.lastIndexOf(' ') + 1, key.length() - 2));
                        delays.putIfAbsent(probe, Report.since(requireNonNull(sentAt.get(probe))));
                    }
                }
            }
        });
        return List.copyOf(delays.values());
    }

    /** Known pairs again, and now and then two strangers with a count that is an alert for both apps. */
    private static void load(List<EdgeEvent> events, Map<Integer, Long> sentAt, Consumer<EdgeEvent> sink) {
        SplittableRandom random = new SplittableRandom(1);
        long latest = events.stream().mapToLong(EdgeEvent::ts).max().orElseThrow();
        long start = System.nanoTime();
        for (int i = 0; i < PROBES * PROBE_EVERY; i++) {
            LockSupport.parkNanos(start + i * 1_000_000_000L / RATE - System.nanoTime());
            long ts = latest + 1000L * i;
            if (i % PROBE_EVERY == 0) {
                int probe = i / PROBE_EVERY;
                sentAt.put(probe, System.nanoTime());
                sink.accept(new EdgeEvent(
                        EdgeEvent.DEFAULT_GRAPH,
                        PROBE + "a " + probe,
                        PROBE + "b " + probe,
                        ts,
                        CountingApp.ALERT_COUNT,
                        EdgeEvent.Op.INSERT));
            } else {
                EdgeEvent known = events.get(random.nextInt(events.size()));
                sink.accept(EdgeEvent.of(known.src(), known.dst(), ts));
            }
        }
    }
}
