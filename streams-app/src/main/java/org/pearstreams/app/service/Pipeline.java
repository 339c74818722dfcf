package org.pearstreams.app.service;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KafkaStreams.State;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.http.Health;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.GraphOpener;
import org.pearstreams.app.polling.PollingClients;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.registry.InputDecoding;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.core.PearException;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.settings.Setting;
import org.rocksdb.NativeLibraryLoader;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Kafka Streams with our topology, on a cluster that answers. */
final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(25);
    private static final Duration CLOSE_TIMEOUT_WITH_NO_BROKER = Duration.ofSeconds(3);

    private final Config config;
    private final Cluster cluster;
    private final DataDirectory directory;

    private final KafkaStreams streams;
    private final CommitWatch watch;
    private final DeadLetterWatch letterWatch;
    private final IncidentTopicWatch incidentWatch;
    private final Placement placement;
    private final ActionSender actions;
    private final OrphanedTransactions orphans;
    private final Namesake namesake;
    private final Consumer<Throwable> giveUp;
    private final OpenCopies copies;
    private final AtomicBoolean rebalanced = new AtomicBoolean();
    private final CompletableFuture<Void> running = new CompletableFuture<>();
    private @Nullable StreamsMeters metrics;

    Pipeline(
            Config config,
            InputDecoding decoding,
            GraphOpener graphs,
            Meters meters,
            Cluster cluster,
            IncidentTopicWatch incidentWatch,
            DataDirectory directory,
            String address,
            Consumer<Throwable> giveUp)
            throws IOException {
        this.config = config;
        this.cluster = cluster;
        this.incidentWatch = incidentWatch;
        this.directory = directory;
        this.giveUp = giveUp;

        loadRocksDb(directory);
        Map<String, String> own = Map.of(
                StreamsConfig.STATE_DIR_CONFIG, directory.state().toString(),
                StreamsConfig.APPLICATION_SERVER_CONFIG, address,
                ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, directory.instanceId());
        directory.startFrom(KafkaSettings.applicationId(config), changelogId());
        // The other half is for the restore.
        Duration copyTrusted = cluster.tombstoneLife().dividedBy(2);
        copies = new OpenCopies(copyTrusted);
        Properties settings = KafkaSettings.streams(config, own);
        nameProcess(settings);
        DeadLetterLimits letters = new DeadLetterLimits();
        letterWatch = new DeadLetterWatch(letters, config, requestBytes(settings));
        letterWatch.check(cluster);
        letterWatch.addTo(settings);
        streams = new PollingClients(decoding.held)
                .streams(
                        PearTopology.build(
                                config,
                                decoding,
                                KafkaSettings.applicationId(config),
                                graphs,
                                meters,
                                letters,
                                new BrokerInputLog(cluster, config),
                                copyTrusted),
                        settings,
                        KafkaSettings.usesStreamsProtocol(config));
        actions = new ActionSender(config);
        orphans = new OrphanedTransactions(cluster, KafkaSettings.applicationId(config));
        placement = new Placement(streams, address, KafkaSettings.applicationId(config));
        watch = new CommitWatch(config, cluster, meters, decoding.held::holds);
        streams.setGlobalStateRestoreListener(watch);
        Duration session = Duration.ofMillis(
                Long.parseLong(consumerSetting(settings, ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, "45000")
                        .strip()));
        namesake = new Namesake(cluster, KafkaSettings.applicationId(config), instanceName(settings), session);
        ThreadFailures failures = new ThreadFailures(
                meters.threadFailures,
                running::isDone,
                cause -> letterWatch.hasLearnedFrom(cause) || incidentWatch.hasLearnedFrom(cause),
                giveUp);
        streams.setUncaughtExceptionHandler(failure -> {
            namesake.threadDied(failure);
            return failures.handle(failure);
        });
        streams.setStateListener((now, before) -> {
            rebalanced.set(true);
            if (now == State.RUNNING) {
                running.complete(null);
            } else if (now == State.REBALANCING && running.isDone()) {
                meters.rebalances.increment();
            } else if (now == State.ERROR) {
                giveUp.accept(new PearException("Kafka Streams stopped with an error; the log says why"));
            }
        });
    }

    /** The future completes once the tasks first run. */
    CompletableFuture<Void> start() {
        streams.start();
        return running;
    }

    /** What needs the tasks to exist: their metrics, and the changelog that the local state copies. */
    void settle(MeterRegistry registry) throws IOException {
        if (metrics == null) {
            metrics = new StreamsMeters(streams, registry);
        }
        directory.noteStateFrom(KafkaSettings.applicationId(config), changelogId());
    }

    void check() throws IOException {
        if (distrustStaleCopies()) {
            giveUp.accept(
                    new PearException(
                            "this instance was frozen or cut off for so long that the copies which it was restoring may have missed deletions. Start it again, and it restores them afresh"));
            return;
        }
        watch.check(streams);
        if (watch.isBrokerReachable()) {
            copies.reached(Instant.now(), isCopying());
            letterWatch.check(cluster);
            incidentWatch.check();
        }
        if (watch.isBrokerReachable() && (rebalanced.getAndSet(false) || streams.state() == State.REBALANCING)) {
            orphans.abort();
        }
        Throwable fencing = namesake.confirmed(streams.metadataForLocalThreads().size());
        if (fencing != null) {
            giveUp.accept(fencing);
        }
    }

    Placement placement() {
        return placement;
    }

    CompletableFuture<Void> send(String graph, Action action) {
        if (!running.isDone() || !watch.isBrokerReachable()) {
            return CompletableFuture.failedFuture(
                    new PearException(running.isDone() ? "the broker does not answer" : "the service is starting"));
        }
        return actions.send(graph, action);
    }

    double lag() {
        return watch.lag();
    }

    Health liveness() {
        String stall = watch.stall();
        return stall == null ? Health.up("live") : Health.down(stall);
    }

    Health readiness() {
        if (!watch.isBrokerReachable()) {
            return Health.down("the broker does not answer");
        }
        return streams.state() == State.RUNNING
                ? Health.up("ready")
                : Health.down("Kafka Streams is " + Setting.label(streams.state()));
    }

    /** It stays in its group, so that a restart within the session timeout moves no task. */
    @Override
    public void close() throws IOException {
        try {
            // A stop may come between a long freeze and the next check.
            distrustStaleCopies();
        } finally {
            stop();
        }
    }

    /** Says whether there were any. */
    private boolean distrustStaleCopies() throws IOException {
        boolean stale = !copies.areSound(Instant.now());
        if (stale) {
            directory.distrustState(KafkaSettings.applicationId(config));
        }
        return stale;
    }

    private void stop() {
        actions.close();
        if (metrics != null) {
            metrics.close();
        }
        if (!streams.close(watch.isBrokerReachable() ? CLOSE_TIMEOUT : CLOSE_TIMEOUT_WITH_NO_BROKER)) {
            LOG.warn("Kafka Streams did not close in time. The next start goes on from the last commit");
        }
    }

    private boolean isCopying() {
        return streams.state() != State.RUNNING
                || streams.metadataForLocalThreads().stream()
                        .anyMatch(thread -> !thread.standbyTasks().isEmpty());
    }

    private @Nullable String changelogId() {
        TopicDescription changelog = cluster.describe(PearTopology.changelogTopic(KafkaSettings.applicationId(config)));
        return changelog == null ? null : changelog.topicId().toString();
    }

    /**
     * Streams draws its process id at random, and keeps it with the state. One that follows from the instance's name
     * outlives the state, so that a restart always ends the transaction that a crash left open.
     */
    private static void nameProcess(Properties settings) throws IOException {
        Path folder = Path.of(
                settings.getProperty(StreamsConfig.STATE_DIR_CONFIG),
                settings.getProperty(StreamsConfig.APPLICATION_ID_CONFIG));
        Files.writeString(
                Files.createDirectories(folder).resolve("kafka-streams-process-metadata"),
                "{\"processId\":\"" + OrphanedTransactions.processId(instanceName(settings)) + "\"}");
    }

    private static String instanceName(Properties settings) {
        return consumerSetting(settings, ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "");
    }

    private static String consumerSetting(Properties settings, String key, String ifUnset) {
        return settings.getProperty(
                StreamsConfig.mainConsumerPrefix(key),
                settings.getProperty(StreamsConfig.consumerPrefix(key), settings.getProperty(key, ifUnset)));
    }

    private static int requestBytes(Properties settings) {
        String key = ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
        return Integer.parseInt(
                settings.getProperty(StreamsConfig.producerPrefix(key), settings.getProperty(key, "1048576"))
                        .strip());
    }

    private static void loadRocksDb(DataDirectory directory) throws IOException {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(directory.natives().toString());
        } catch (UnsatisfiedLinkError e) {
            LOG.debug("the data directory cannot hold programs, so RocksDB goes to the temporary folder", e);
        }
    }
}
