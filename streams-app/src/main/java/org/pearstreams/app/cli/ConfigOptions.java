package org.pearstreams.app.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.ConfigBuilder;
import org.pearstreams.app.config.Logs;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.engine.internal.settings.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that talks to Kafka. */
final class ConfigOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = {"-b", "--bootstrap-server"},
            paramLabel = "HOST:PORT",
            description = "The Kafka broker. Default: the embedded one.")
    private @Nullable String bootstrapServer;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings, ours (pear.*) and Kafka's.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, such as pear.run.interval=10s. 'pear settings' lists ours.")
    private Map<String, String> settings = new LinkedHashMap<>();

    /** A command's own flag for a setting, which counts if it was given. */
    ConfigOptions flag(Setting<?> setting, @Nullable Object value) {
        if (value != null) {
            settings.put(setting.name(), value.toString());
        }
        return this;
    }

    Config load() {
        return load(Map.of());
    }

    /** Reads the settings over a command's own defaults, and sets up logging by them. */
    Config load(Map<String, String> defaults) {
        ConfigBuilder builder = new ConfigBuilder().flags(defaults);
        if (file != null) {
            builder.file(file);
        }
        builder.environment(
                System.getenv(), warning -> command.commandLine().getErr().println("pear: " + warning));
        builder.flags(settings);
        if (bootstrapServer != null) {
            builder.flags(Map.of(KafkaSettings.BOOTSTRAP_SERVERS, bootstrapServer));
        }
        Config config = builder.build();
        Logs.configure(config);
        return config;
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
