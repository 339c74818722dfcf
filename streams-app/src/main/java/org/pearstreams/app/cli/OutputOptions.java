package org.pearstreams.app.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.CsvTable;
import org.pearstreams.core.io.OutputFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code -o} flag of every command that writes a table. */
final class OutputOptions {
    private static final int FILE_TYPE = 0xf000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xc000;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "Write to this file, whole or not at all. Default: standard output.")
    private @Nullable Path file;

    /** Whether the table goes to a file, which leaves standard output free. */
    boolean toFile() {
        return file != null && !file.toString().equals("-");
    }

    /** Writes the header, and the rows that {@code rows} adds. It stops quietly when a pipe's reader has left. */
    void write(List<String> header, Consumer<CsvTable> rows) {
        OptionSpec rawIds = command.findOption(InputOptions.RAW_IDS);
        boolean raw = rawIds != null && Boolean.TRUE.equals(rawIds.getValue());
        Consumer<Writer> content = out -> {
            CsvTable table = new CsvTable(out, raw, header);
            rows.accept(table);
            table.flush();
        };
        if (toFile()) {
            OutputFile.write(requireNonNull(file), content::accept);
        } else {
            toStandardOutput(command.commandLine().getOut(), content);
        }
    }

    /** The content must flush now and then: that is where it is stopped, quietly, when a pipe's reader has left. */
    static void toStandardOutput(PrintWriter out, Consumer<Writer> content) {
        try {
            content.accept(new Watched(out));
        } catch (OutputClosed e) {
            if (!standardOutputIsPipe()) {
                throw new PearException("cannot write to standard output; is the disk full?", e);
            }
        }
    }

    private static boolean standardOutputIsPipe() {
        try {
            int type = (Integer) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE;
            return type == PIPE || type == SOCKET;
        } catch (IOException | UnsupportedOperationException e) {
            return true;
        }
    }

    private static final class OutputClosed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** A PrintWriter hides its errors, and would let a long run go on with nobody reading. */
    private static final class Watched extends Writer {
        private final PrintWriter out;

        Watched(PrintWriter out) {
            this.out = out;
        }

        @Override
        public void write(char[] text, int offset, int length) {
            out.write(text, offset, length);
        }

        @Override
        public void flush() {
            if (out.checkError()) {
                throw new OutputClosed();
            }
        }

        @Override
        public void close() {
            flush();
        }
    }
}
