package org.pearstreams.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.EventSender;
import org.pearstreams.app.service.TopicReader;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.output.Json;

/** Feeds a running service through its input topic, and comments on its output topics, until told to stop. */
public final class Demo implements AutoCloseable {
    private static final Duration REPORT_GAP = Duration.ofSeconds(30);
    private static final Duration FILE_REPORT_GAP = Duration.ofSeconds(4);
    /** An incident is called missed once this many runs have passed it by. */
    private static final int PATIENCE_RUNS = 3;
    /** The first alert comes while the incident is under way; stronger ones follow. */
    private static final Duration SETTLING = Duration.ofSeconds(1);

    private final PrintWriter out;
    private final long start;
    private final BooleanSupplier stopped;
    private final EventSender sender;
    private final TopicReader runs;
    private final TopicReader alerts;
    private final Set<String> earlierGraphs = new HashSet<>();
    private long runCount;
    /** Runs that saw only a part of the history are passed over. */
    private long history;

    /** @param start the time that the lines count from */
    public Demo(Config config, Cluster cluster, PrintWriter out, long start, BooleanSupplier stopped) {
        this.out = out;
        this.start = start;
        this.stopped = stopped;
        runs = new TopicReader(config, cluster, Topic.RUNS);
        alerts = new TopicReader(config, cluster, Topic.ANOMALY_SCORES);
        sender = new EventSender(config);
        runs.readToEnd(record -> earlierGraphs.add(new String(record.key(), UTF_8)));
        alerts.skipToEnd();
    }

    public boolean hasEarlierGraphs() {
        return !earlierGraphs.isEmpty();
    }

    /** A graph id that no earlier demo in this data directory has used. */
    public String freshGraph() {
        return IntStream.iterate(1, i -> i + 1)
                .mapToObj(i -> i == 1 ? "demo" : "demo-" + i)
                .filter(graph -> !earlierGraphs.contains(graph))
                .findFirst()
                .orElseThrow();
    }

    /** Sends a history, plants the incidents once a pattern is fitted, and goes on with live traffic. */
    public void synthetic() {
        Commentary commentary = new Commentary(out, start, REPORT_GAP, System::currentTimeMillis);
        long now = System.currentTimeMillis();
        Scenario scenario = new Scenario(freshGraph(), now);
        scenario.advanceTo(now, sender::send);
        history = sender.flush();
        commentary.say(
                "sent",
                "%,d synthetic messages among %,d people in teams, as the last %d minutes; %d more follow each second",
                history,
                Scenario.PEOPLE,
                Scenario.HISTORY.toMinutes(),
                Scenario.EVENTS_A_SECOND);
        Runnable step = () -> {
            scenario.advanceTo(System.currentTimeMillis(), sender::send);
            listen(commentary);
        };
        repeat(step, () -> runCount > 0);
        int found = 0;
        for (Supplier<Incident> next : scenario.incidents()) {
            if (!stopped.getAsBoolean() && plant(next.get(), commentary, step)) {
                found++;
            }
        }
        if (!stopped.getAsBoolean()) {
            commentary.say(
                    "done",
                    "found %d of %d planted incidents. Ordinary traffic goes on, and a few of its pairs alert by chance. Ctrl-C stops",
                    found,
                    scenario.incidents().size());
        }
        repeat(
                () -> {
                    step.run();
                    commentary.report();
                },
                () -> false);
    }

    /** Sends the source's events while it comments, and stays until told to stop. */
    public void replay(Consumer<Consumer<Change>> source) {
        if (hasEarlierGraphs()) {
            throw new PearException("the data directory holds an earlier demo, whose events might be counted twice."
                    + " Name an empty one, or look at this one with 'pear run --data-dir'");
        }
        Commentary commentary = new Commentary(out, start, FILE_REPORT_GAP, System::currentTimeMillis);
        CompletableFuture<Long> sent = CompletableFuture.supplyAsync(
                () -> {
                    source.accept(sender::send);
                    return sender.flush();
                },
                Demo::inBackground);
        Runnable step = () -> {
            listen(commentary);
            commentary.report();
        };
        repeat(step, sent::isDone);
        if (!stopped.getAsBoolean()) {
            commentary.say("sent", "all %,d events. The dashboard stays up until Ctrl-C", result(sent));
        }
        repeat(step, () -> false);
    }

    @Override
    public void close() {
        sender.close();
        runs.close();
        alerts.close();
    }

    /** Says whether it was found. */
    private boolean plant(Incident incident, Commentary commentary, Runnable step) {
        commentary.planted(incident);
        incident.events().forEach(sender::send);
        long lastChance = runCount + PATIENCE_RUNS;
        repeat(step, () -> commentary.isFound(incident) || runCount >= lastChance);
        long settled = System.nanoTime() + SETTLING.toNanos();
        repeat(step, () -> System.nanoTime() - settled > 0);
        return !stopped.getAsBoolean() && commentary.verdict(incident);
    }

    private void listen(Commentary commentary) {
        for (ConsumerRecord<byte[], byte[]> record : runs.poll()) {
            if (record.value() != null) {
                ObjectNode run = Json.object(record.value());
                if (!earlierGraphs.contains(run.path("graph").asText())
                        && run.path("events").asLong() >= history) {
                    runCount++;
                    commentary.onRun(run);
                }
            }
        }
        for (ConsumerRecord<byte[], byte[]> record : alerts.poll()) {
            if (record.value() != null) {
                ObjectNode alert = Json.object(record.value());
                if (!earlierGraphs.contains(alert.path("graph").asText())) {
                    commentary.onAlert(new String(record.key(), UTF_8), alert);
                }
            }
        }
    }

    /** Each step waits a moment for the topics, which paces the loop. */
    private void repeat(Runnable step, BooleanSupplier until) {
        while (!until.getAsBoolean() && !stopped.getAsBoolean()) {
            step.run();
        }
    }

    private static long result(CompletableFuture<Long> sent) {
        try {
            return sent.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** A daemon, since a read from standard input cannot be interrupted. */
    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "pear-demo-sender");
        thread.setDaemon(true);
        thread.start();
    }
}
