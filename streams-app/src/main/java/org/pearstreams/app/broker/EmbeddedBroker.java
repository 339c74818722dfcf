package org.pearstreams.app.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.pearstreams.core.PearException;

/** One KRaft node, both broker and controller, on 127.0.0.1. Its data outlives the process. */
public final class EmbeddedBroker implements AutoCloseable {
    public static final String HOST = "127.0.0.1";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /**
     * Starts a broker and returns once it takes requests.
     *
     * @param port for clients; the controller takes the next one
     * @param overrides broker settings, with which several of these form a cluster
     */
    public static EmbeddedBroker start(Path directory, int port, Map<String, String> overrides) {
        requireFree(port, "the broker");
        requireFree(port + 1, "the broker's controller");
        Properties settings = settings(directory.toAbsolutePath().toString(), port);
        settings.putAll(overrides);
        try {
            KafkaConfig config = KafkaConfig.fromProps(settings, false);
            format(settings);
            Repairs repairs = new Repairs();
            KafkaRaftServer server = new KafkaRaftServer(config, repairs);
            repairs.mend(server);
            server.startup();
            return new EmbeddedBroker(server, port);
        } catch (Exception e) {
            throw new PearException("the broker in " + directory + " cannot start: " + e.getMessage(), e);
        }
    }

    public String address() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties settings(String directory, int port) {
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("log.dirs", directory);
        settings.put("listeners", "CLIENT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + (port + 1));
        settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "CLIENT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("controller.quorum.voters", "1@" + HOST + ":" + (port + 1));
        // Transactions on one broker.
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        // One node has nowhere to move its leaders.
        settings.put("controlled.shutdown.enable", "false");
        // A quick start, also after SIGKILL.
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("offsets.topic.segment.bytes", String.valueOf(8 << 20));
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("broker.session.timeout.ms", "3000");
        settings.put("broker.heartbeat.interval.ms", "500");
        // A service that was down for over a week must not read its input again.
        settings.put(
                "offsets.retention.minutes",
                String.valueOf(Duration.ofDays(3650).toMinutes()));
        // It shares its heap with the graphs.
        settings.put("log.cleaner.dedupe.buffer.size", String.valueOf(32 << 20));
        return settings;
    }

    private static void format(Properties settings) throws Exception {
        String directory = settings.getProperty("log.dirs");
        if (Files.exists(Path.of(directory, "meta.properties"))) {
            return;
        }
        // The nodes of one cluster share their voters, and so agree on its id.
        UUID cluster = UUID.nameUUIDFromBytes(
                settings.getProperty("controller.quorum.voters").getBytes(UTF_8));
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(Integer.parseInt(settings.getProperty("node.id")))
                .setClusterId(
                        new Uuid(cluster.getMostSignificantBits() >>> 1, cluster.getLeastSignificantBits()).toString())
                .addDirectory(directory)
                .setMetadataLogDirectory(directory)
                .setControllerListenerName(settings.getProperty("controller.listener.names"))
                .run();
    }

    private static void requireFree(int port, String user) {
        try {
            Ports.hold(port).close();
        } catch (IOException e) {
            throw new PearException(
                    "port " + port + ", for " + user + ", is in use. Stop what holds it, or choose another"
                            + " (pear broker --port N, or --set pear.broker.port=N)",
                    e);
        }
    }
}
