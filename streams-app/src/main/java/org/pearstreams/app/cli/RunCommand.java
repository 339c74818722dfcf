package org.pearstreams.app.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Logs;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.service.Service;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Runs the service. With no broker named, it starts an embedded one under the data directory.")
final class RunCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private ConfigOptions options;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Holds the local state. Default: pear-data.")
    private @Nullable Path dataDir;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Of the dashboard, API, metrics and probes. Default: 8080.")
    private @Nullable Integer httpPort;

    @Override
    public void run() {
        Config config = options.flag(Settings.DATA_DIR, dataDir)
                .flag(Settings.HTTP_PORT, httpPort)
                .load();
        Logs.showNotices(config);
        PrintWriter err = command.commandLine().getErr();
        try (StopSignal stop = new StopSignal();
                Service service = Service.start(config)) {
            stop.awaitOr(service.ready(), service.failure());
            if (service.ready().isDone()) {
                err.println("pear: ready. Reading " + Topic.EDGES.nameIn(config) + " from "
                        + KafkaSettings.bootstrapServers(config) + "; the dashboard is at " + service.url());
            }
            stop.awaitOr(service.failure());
            if (service.failure().isDone()) {
                throw service.failure().join();
            }
        }
    }
}
