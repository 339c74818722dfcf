package org.pearstreams.app.cli;

import java.io.PrintWriter;
import org.pearstreams.app.config.Settings;
import org.pearstreams.engine.internal.settings.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Lists the service's settings with their defaults, as a properties file to start from.")
final class SettingsCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        for (Setting<?> setting : Settings.all()) {
            out.println("# " + setting.description().replace("`", ""));
            out.println(setting.name() + "=" + setting.defaultText());
            out.println();
        }
        out.println("# Any other setting goes to Kafka, such as:");
        out.println("#bootstrap.servers=localhost:9092");
    }
}
