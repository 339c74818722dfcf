package org.pearstreams.app.cli;

import java.io.IOException;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.KafkaSettings;
import picocli.CommandLine.Option;

/** The flags of every command that talks to Kafka. */
final class ConfigOptions extends SettingOptions {
    @Option(
            names = {"-b", "--bootstrap-server"},
            paramLabel = "HOST:PORT",
            description = "The Kafka broker. Default: the embedded one.")
    private @Nullable String bootstrapServer;

    @Override
    Map<String, String> overrides() {
        return bootstrapServer == null ? Map.of() : Map.of(KafkaSettings.BOOTSTRAP_SERVERS, bootstrapServer);
    }

    /** Runs work against the cluster. Kafka's failures come out as one line with no secret in it. */
    static void withCluster(Config config, ClusterWork work) throws IOException {
        try (Cluster cluster = new Cluster(config)) {
            work.run(cluster);
        } catch (KafkaException e) {
            throw Cluster.explain(config, e);
        }
    }

    @FunctionalInterface
    interface ClusterWork {
        void run(Cluster cluster) throws IOException;
    }
}
