package org.pearstreams.app.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.Durations;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.engine.internal.Replayer;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.run.Worker;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Public so that a benchmark can time its runs. */
@Command(description = "Lists the incidents that the service would have opened on a file's events. It needs no Kafka.")
public final class ReplayCommand implements Runnable {
    private final Worker worker;

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "An edge file with a time in each row, or - for standard input.")
    private String file;

    @Option(
            names = "--run-every",
            paramLabel = "SPAN",
            converter = Span.class,
            description =
                    "The event time from one run to the next, in place of pear.run.interval. Default: by the file's size.")
    private @Nullable Duration runEvery;

    @Option(names = "--json", description = "Print the records that the service would send, as JSON Lines.")
    private boolean json;

    @Option(names = "--alerts", description = "List the alerts of pear-anomaly-scores, in place of the incidents.")
    private boolean alerts;

    @Mixin
    private SettingOptions options;

    @Mixin
    private InputOptions input;

    ReplayCommand() {
        this(Worker.INLINE);
    }

    public ReplayCommand(Worker worker) {
        this.worker = worker;
    }

    @Override
    public void run() {
        Config config = config();
        ReplayInput events = new ReplayInput(
                new EdgeFile(file, input.readOptions().format(config.recordFormat())), config, this::note);
        Duration interval = runEvery == null ? RunSchedule.of(events.held()) : runEvery;
        if (runEvery == null) {
            note("a run every " + Durations.format(interval) + " of event time; --run-every sets that, and "
                    + EngineSettings.RUN_INTERVAL.name() + " does not");
        }
        Config settings = config.with(EngineSettings.RUN_INTERVAL, interval);
        OutputOptions.toStandardOutput(command.commandLine().getOut(), out -> {
            ReplayOutlet outlet = new ReplayOutlet(ReplayOutlet.Listing.of(alerts, json), line -> print(out, line));
            events.playTo(new Replayer(settings, Detectors.ALL, worker, outlet));
            outlet.finish();
            events.summary().forEach(this::note);
            if (!alerts) {
                outlet.incidents
                        .summary(events.graphs(), config.get(EngineSettings.BUDGET))
                        .forEach(this::note);
            } else if (!json) {
                note(outlet.episodes.summary());
            }
        });
    }

    /** An input flag that has a setting stands for it. */
    private Config config() {
        ParseResult given = command.commandLine().getParseResult();
        if (given.hasMatchedOption("--largest-component")) {
            throw new ParameterException(
                    command.commandLine(), "--largest-component is not for replay, which passes every event on");
        }
        Duration window = given.matchedOptionValue("--window", null);
        return options.flag(EngineSettings.WINDOW, window == null ? null : Durations.format(window))
                .flag(Settings.TIME_UNIT, given.matchedOptionValue("--time-unit", null))
                .flag(Settings.TIME_ZONE, given.matchedOptionValue("--zone", null))
                .load();
    }

    private void note(String text) {
        command.commandLine().getErr().println("pear: " + text);
    }

    private static void print(Writer out, String line) {
        try {
            out.append(line).append('\n').flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static final class Span implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                return Setting.positiveDuration(text);
            } catch (PearException | IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }
}
