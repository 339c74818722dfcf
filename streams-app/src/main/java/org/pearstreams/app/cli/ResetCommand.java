package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.service.DataDirectory;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.service.Reset;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description =
                "Clears the application's state, after asking. The next start rebuilds it from what the input topic still holds.")
final class ResetCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private ConfigOptions options;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "The service's data directory. Default: pear-data.")
    private @Nullable Path dataDir;

    @Option(
            names = "--outputs",
            description = "Also send a tombstone for every weighted edge, alert, incident and run.")
    private boolean outputs;

    @Option(names = "--skip-input", description = "Start empty, and read only the events sent from now on.")
    private boolean skipInput;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    private boolean yes;

    @Override
    public Integer call() throws IOException {
        Config config = options.flag(Settings.DATA_DIR, dataDir).load();
        String application = KafkaSettings.applicationId(config);
        Path root = Path.of(config.get(Settings.DATA_DIR));
        boolean embedded = !KafkaSettings.namesBroker(config);
        if (embedded && !Files.isDirectory(root.resolve("broker"))) {
            throw new PearException(
                    root + " holds no embedded broker. Give the service's --data-dir, or its --bootstrap-server");
        }
        String where = embedded ? "the broker in " + root : KafkaSettings.bootstrapServers(config);
        try (DataDirectory directory = DataDirectory.lock(config);
                EmbeddedBroker unused = embedded
                        ? EmbeddedBroker.start(directory.broker(), config.get(Settings.BROKER_PORT), Map.of())
                        : null) {
            ConfigOptions.withCluster(
                    config,
                    cluster -> reset(new Reset(config, cluster, directory, outputs, skipInput), application, where));
        }
        return 0;
    }

    private void reset(Reset reset, String application, String where) throws IOException {
        reset.check();
        confirm(application, where);
        boolean hadState = reset.run();
        command.commandLine()
                .getErr()
                .println("pear: application " + Text.quoted(application)
                        + (hadState ? " is reset." : " had no state on " + where + ".")
                        + (skipInput ? " It will skip what the input holds now." : "")
                        + (outputs ? "" : " The output topics keep their records; --outputs clears them too.")
                        + reset.caveat());
    }

    private void confirm(String application, String where) throws IOException {
        if (yes) {
            return;
        }
        PrintWriter err = command.commandLine().getErr();
        err.print("This deletes every graph of application " + Text.quoted(application) + " on " + where
                + ". Events that the input topic no longer holds are lost for good. Go on? [y/N] ");
        err.flush();
        String answer = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
        if (answer == null || !answer.strip().matches("(?i)y|yes")) {
            throw new PearException("nothing was changed. Answer y, or give --yes");
        }
    }
}
