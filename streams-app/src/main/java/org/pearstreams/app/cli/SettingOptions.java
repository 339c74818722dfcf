package org.pearstreams.app.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.ConfigBuilder;
import org.pearstreams.app.config.Logs;
import org.pearstreams.engine.internal.settings.Setting;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of every command that takes the service's settings. */
class SettingOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings, ours (pear.*) and Kafka's.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, such as pear.window=30d. 'pear settings' lists ours.")
    private Map<String, String> settings = new LinkedHashMap<>();

    /** A command's own flag for a setting, which counts if it was given. */
    SettingOptions flag(Setting<?> setting, @Nullable Object value) {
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
        builder.flags(overrides());
        Config config = builder.build();
        Logs.configure(config);
        return config;
    }

    /** What wins over every other source. */
    Map<String, String> overrides() {
        return Map.of();
    }
}
