package org.pearstreams.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.pearstreams.app.broker.Ports;

/** A broker and two instances, set to notice a fault and to get over it quickly. */
final class Rig implements AutoCloseable {
    static final String GROUP = "pear";

    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final long POLL_MILLIS = 100;
    private static final List<String> BROKER = List.of(
            "group.min.session.timeout.ms=1000",
            "broker.session.timeout.ms=2000",
            "broker.heartbeat.interval.ms=250",
            "log.cleaner.backoff.ms=5000",
            "pear.log.kafka=warn");
    private static final List<String> INSTANCE = List.of(
            "pear.window=" + Traffic.WINDOW.toSeconds() + "s",
            "pear.window.idle=2s",
            "pear.run.interval=1500ms",
            "pear.topic.partitions=" + Traffic.PARTITIONS,
            "pear.log.level=info",
            "pear.log.kafka=warn",
            "session.timeout.ms=2000",
            "heartbeat.interval.ms=200",
            "reconnect.backoff.max.ms=250",
            "retry.backoff.max.ms=250",
            // Tasks spread as soon as an instance joins.
            "acceptable.recovery.lag=1000000000",
            // The changelog is compacted, as it is in time anywhere, or each restore would take longer than the last.
            "topic.segment.ms=20000");

    final Server broker;
    final List<Server> instances;

    private final Thread onExit = new Thread(this::killAll);

    /** @param settings for the instances, over the campaign's own */
    Rig(Jar jar, Path folder, List<String> settings) throws IOException {
        Path logs = Files.createDirectories(folder.resolve("logs"));
        int port = Ports.free();
        Path data = folder.resolve("broker");
        broker = new Server(
                "broker", port, data, jar, logs, arguments(BROKER, "broker", "--data-dir", data, "--port", port));
        List<String> all = new ArrayList<>(INSTANCE);
        all.addAll(settings);
        instances = new ArrayList<>();
        for (String name : List.of("a", "b")) {
            int http = Ports.free();
            Path own = folder.resolve(name);
            List<String> arguments = arguments(all, "run", "-b", address(), "--data-dir", own, "--http-port", http);
            instances.add(new Server(name, http, own, jar, logs, arguments));
        }
        // A frozen instance would outlive Ctrl-C.
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Settings for the campaign's own Kafka clients. */
    Map<String, Object> client() {
        return new HashMap<>(
                Map.of("bootstrap.servers", address(), "reconnect.backoff.max.ms", 250, "retry.backoff.max.ms", 250));
    }

    Server other(Server instance) {
        return instances.get(1 - instances.indexOf(instance));
    }

    void startBroker() throws Exception {
        broker.start();
        await("the broker's start", () -> broker.hasLogged("the broker is ready"));
    }

    void startInstances() throws IOException {
        for (Server instance : instances) {
            instance.start();
        }
    }

    /** Stops them with SIGTERM, which each must answer with exit status 0. */
    void stop(List<Server> servers) throws Exception {
        for (Server server : servers) {
            server.stop();
        }
        for (Server server : servers) {
            await("the end of " + server, server::hasStopped);
        }
    }

    void awaitReady() throws Exception {
        await("both instances to be ready", () -> Api.isReady(instances.get(0)) && Api.isReady(instances.get(1)));
    }

    /** Waits until both instances are ready, and their graphs have taken this many events. */
    void awaitEvents(long events) throws Exception {
        awaitReady();
        await("the graphs to take " + events + " events", () -> Api.events(instances.get(0)) >= events);
    }

    /** Waits for a condition, and fails as soon as a process ends unasked. */
    void await(String what, Callable<Boolean> holds) throws Exception {
        await(what, POLL_MILLIS, holds);
    }

    void await(String what, long pollMillis, Callable<Boolean> holds) throws Exception {
        long start = System.nanoTime();
        while (true) {
            broker.check();
            instances.forEach(Server::check);
            if (holds.call()) {
                return;
            }
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new IllegalStateException("waited " + PATIENCE.toSeconds() + " s in vain for " + what);
            }
            Thread.sleep(pollMillis);
        }
    }

    @Override
    public void close() {
        killAll();
        Runtime.getRuntime().removeShutdownHook(onExit);
    }

    private void killAll() {
        instances.forEach(Server::close);
        broker.close();
    }

    private String address() {
        return "127.0.0.1:" + broker.port;
    }

    private static List<String> arguments(List<String> settings, Object... first) {
        List<String> arguments = new ArrayList<>();
        for (Object argument : first) {
            arguments.add(argument.toString());
        }
        settings.forEach(setting -> arguments.addAll(List.of("--set", setting)));
        return arguments;
    }
}
