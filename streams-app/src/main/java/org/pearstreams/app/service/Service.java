package org.pearstreams.app.service;

import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.StreamsConfig;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.http.Backend;
import org.pearstreams.app.http.WebServer;
import org.pearstreams.app.metrics.KafkaMeterFilter;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.GraphGauges;
import org.pearstreams.app.monitor.GraphOpener;
import org.pearstreams.app.monitor.Monitors;
import org.pearstreams.app.monitor.RunPool;
import org.pearstreams.app.notify.Notifiers;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.registry.InputDecoding;
import org.pearstreams.app.stores.GuardedRocksDb;
import org.pearstreams.core.PearException;
import org.pearstreams.engine.internal.state.Capacity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of the service. HTTP answers from the first moment, so that probes see a wait for the broker.
 *
 * <pre>
 * start: lock the data directory, listen, start the embedded broker unless another is named
 *   then, in the background: wait for the broker -&gt; topics -&gt; Kafka Streams, notifiers -&gt; ready -&gt; watch commits
 * close: the same, backwards
 * </pre>
 */
public final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final long RETRY_MILLIS = 1000;
    private static final long CHECK_MILLIS = 3000;

    private final Config config;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Meters meters;
    private final Monitors monitors = new Monitors();
    private final Capacity capacity = roomForGraphs();
    private final GraphGauges gauges;
    private final Notifiers notifiers;
    private final InputDecoding decoding;
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<PearException> failure = new CompletableFuture<>();
    private final Status status = new Status(monitors, ready::isDone, failure::isDone);
    private final Deque<AutoCloseable> opened = new ConcurrentLinkedDeque<>();
    private final Thread supervisor = new Thread(this::supervise, "pear-supervisor");
    private final DataDirectory directory;
    private final WebServer web;

    private Service(Config config) {
        this.config = config;
        registry.config().meterFilter(new KafkaMeterFilter(config));
        meters = new Meters(registry);
        gauges = new GraphGauges(monitors, capacity, registry);
        notifiers = new Notifiers(config, registry);
        Meters.watch(registry, config, () -> status.readiness().isUp(), status::lag);
        // Wrong settings fail now, and not after a wait for the broker.
        new StreamsConfig(KafkaSettings.streams(config, Map.of()));
        Topic.requireDistinct(config);
        directory = keep(DataDirectory.lock(config));
        try {
            decoding = keep(new InputDecoding(config));
            web = keep(new WebServer(
                    config,
                    new Backend(
                            status::liveness,
                            status::readiness,
                            this::scrape,
                            monitors,
                            status::owner,
                            status::peers,
                            status::send,
                            notifiers::rows)));
            if (!KafkaSettings.namesBroker(config)) {
                keep(EmbeddedBroker.start(directory.broker(), config.get(Settings.BROKER_PORT), Map.of()));
            }
        } catch (RuntimeException e) {
            closeAll();
            throw e;
        }
    }

    /** Returns without waiting for the broker or the tasks. */
    public static Service start(Config config) {
        try {
            Service service = new Service(config);
            service.web.start();
            service.supervisor.start();
            return service;
        } catch (KafkaException e) {
            throw Cluster.explain(config, e);
        }
    }

    /** Completes once the topics exist and the tasks first run. */
    public CompletableFuture<Void> ready() {
        return ready.copy();
    }

    /** Completes with the cause if the service cannot go on. It must still be closed. */
    public CompletableFuture<PearException> failure() {
        return failure.copy();
    }

    /** Such as {@code http://127.0.0.1:8080/}. */
    public String url() {
        return "http://" + web.address() + "/";
    }

    @Override
    public void close() {
        supervisor.interrupt();
        try {
            supervisor.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        closeAll();
    }

    private void supervise() {
        try {
            List.<MeterBinder>of(
                            new JvmMemoryMetrics(),
                            keep(new JvmGcMetrics()),
                            new JvmThreadMetrics(),
                            new ProcessorMetrics(),
                            new UptimeMetrics(),
                            new FileDescriptorMetrics())
                    .forEach(binder -> binder.bindTo(registry));
            Pipeline started = connect();
            status.follow(started);
            CompletableFuture<Void> running = started.start();
            startNotifiers();
            long period = Math.min(
                    CHECK_MILLIS, 100 + config.get(Settings.HEALTH_STALL).toMillis() / 4);
            while (!failure.isDone()) {
                pause(ready.isDone() ? failure : running, period);
                if (running.isDone() && !ready.isDone()) {
                    settle(started);
                }
                started.check();
                reportWaitingInput();
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.debug("stopping");
        } catch (IOException | RuntimeException | LinkageError e) {
            giveUp(e);
        }
    }

    private Pipeline connect() throws IOException, InterruptedException {
        RunPool pool = keep(RunPool.threaded(meters.snapshots));
        Cluster cluster = null;
        for (int tries = 0; ; tries++) {
            try {
                cluster = cluster == null ? keep(new Cluster(config)) : cluster;
                cluster.create(Topic.required());
                IncidentTopicWatch incidents = new IncidentTopicWatch(config, cluster, monitors.incidentGate());
                incidents.start();
                cluster.checkInternalTopics();
                StoredIds.check(config, cluster);
                cluster.warnUnlessCompacted();
                // A broker may not know yet of a topic that the controller has just made.
                TopicDescription input = cluster.describe(Topic.EDGES.nameIn(config));
                int partitions = input == null
                        ? config.get(Settings.TOPIC_PARTITIONS)
                        : input.partitions().size();
                if (input != null) {
                    InputStart.place(config, cluster);
                }
                GraphOpener graphs = new GraphOpener(config, meters, monitors, capacity, pool, partitions);
                return keep(new Pipeline(
                        config, decoding, graphs, meters, cluster, incidents, directory, web.address(), this::giveUp));
            } catch (Cluster.Unreachable e) {
                if (tries % 30 == 0) {
                    LOG.warn(
                            "waiting: no Kafka broker answers at {}. Check the address and any security settings",
                            KafkaSettings.bootstrapServers(config));
                }
                pause(failure, RETRY_MILLIS);
            }
        }
    }

    /** They need only the topic, so what waits in it goes out while the tasks restore. */
    private void startNotifiers() throws IOException {
        String instance = directory.instanceId();
        keep(notifiers)
                .start(
                        url(),
                        new Notifiers.Kafka(
                                group -> KafkaSettings.member(config, group, instance),
                                cause -> String.valueOf(
                                        Cluster.explain(config, cause).getMessage())));
    }

    private void settle(Pipeline started) throws IOException {
        try {
            started.settle(registry);
            ready.complete(null);
        } catch (Cluster.Unreachable e) {
            LOG.debug("the broker left just as the tasks started", e);
        }
    }

    private void reportWaitingInput() {
        String obstacle = decoding.held.obstacle();
        if (obstacle != null && !obstacle.equals(monitors.inputObstacle())) {
            LOG.warn("input waits, and none is lost: {}", obstacle);
        } else if (obstacle == null && monitors.inputObstacle() != null) {
            LOG.warn("input no longer waits for the schema registry");
        }
        monitors.setInputObstacle(obstacle);
    }

    private void giveUp(Throwable cause) {
        LOG.debug("giving up", cause);
        failure.complete(Cluster.explain(config, cause));
    }

    /** One at a time: a refresh takes the graphs' series away for a moment. */
    private synchronized String scrape() {
        gauges.refresh();
        return GuardedRocksDb.whileNoneCloses(registry::scrape);
    }

    private <T extends AutoCloseable> T keep(T resource) {
        opened.push(resource);
        return resource;
    }

    private void closeAll() {
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("could not close cleanly", e);
            }
        }
    }

    /** Leaves room for Kafka's buffers, and a quarter of the rest for the collector. */
    private static Capacity roomForGraphs() {
        long heap = Runtime.getRuntime().maxMemory();
        return new Capacity((heap - Math.min(heap / 2, 256 << 20)) / 4 * 3);
    }

    private static void pause(CompletableFuture<?> until, long millis) throws InterruptedException {
        try {
            until.get(millis, TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            // The caller looks again either way.
        }
    }
}
