package org.pearstreams.app.cli;

import java.io.File;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.core.io.internal.order.SortedEvents;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of the commands that feed a file to the input topic. */
final class FeedOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Events of FILE a second. Default: as fast as the broker takes them.")
    private double rate = Double.POSITIVE_INFINITY;

    @Option(
            names = "--sort",
            description = "Send FILE's events in time order, so that none is late for a window. It may hold no delete.")
    private boolean sort;

    /** A pipe can be read only once. */
    static boolean isPipe(String file) {
        File place = new File(file);
        return file.equals("-") || (place.exists() && !place.isFile() && !place.isDirectory());
    }

    void checkUsage() {
        CommandLine line = command.commandLine();
        if (!(rate > 0)) {
            throw new ParameterException(line, "--rate must be above 0");
        }
        for (String flag : List.of("--window", "--largest-component")) {
            if (line.getParseResult().hasMatchedOption(flag)) {
                throw new ParameterException(
                        line, flag + " is for the file commands: " + line.getCommandName() + " passes every event on");
            }
        }
    }

    /** Reads the file through where it can, so that a bad row or a warning comes before anything is sent. */
    Feed open(InputOptions input, String file, long skip) {
        EdgeFile events = input.open(file);
        Feed.Source source;
        Feed.Source preview;
        if (sort) {
            source = new SortedEvents(events)::forEach;
            preview = source;
        } else if (isPipe(file)) {
            source = events::forEachChange;
            preview = null;
        } else {
            source = withoutNotes(input, file)::forEachChange;
            preview = events::forEachChange;
        }
        Feed feed = new Feed(
                events.name(),
                source,
                input.graph(),
                skip,
                rate,
                command.commandLine().getErr());
        if (preview != null) {
            feed.check(preview);
        }
        return feed;
    }

    private EdgeFile withoutNotes(InputOptions input, String file) {
        CommandLine line = command.commandLine();
        PrintWriter err = line.getErr();
        try {
            line.setErr(new PrintWriter(Writer.nullWriter()));
            return input.open(file);
        } finally {
            line.setErr(err);
        }
    }
}
