package org.pearstreams.app.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.TopicReader;
import org.pearstreams.core.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Follows a topic from its start: a table on a terminal, else JSON lines.")
final class TailCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "TOPIC", description = "incidents, weighted-edges, anomaly-scores, runs or dead-letters.")
    private String label;

    @Option(names = "--new", description = "Show only what arrives from now on.")
    private boolean onlyNew;

    @Option(names = "--exit", description = "Stop at the topic's present end.")
    private boolean exit;

    @Option(names = "--table", negatable = true, description = "A table, or JSON lines, wherever the output goes.")
    private @Nullable Boolean table;

    @Mixin
    private ConfigOptions options;

    @Override
    public Integer call() throws IOException {
        Config config = options.load();
        // Where a deployment gave another topic the default name of the incidents, that topic is meant.
        Topic topic = Stream.of(Topic.values())
                .filter(each -> each != Topic.EDGES
                        && (each.label().equals(label) || each.nameIn(config).equals(label)))
                .min(Comparator.comparing(each -> each == Topic.INCIDENTS))
                .orElseThrow(() -> new ParameterException(
                        command.commandLine(),
                        Text.quoted(label)
                                + " is not incidents, weighted-edges, anomaly-scores, runs or dead-letters"));
        ConfigOptions.withCluster(config, cluster -> {
            try (TopicReader reader = new TopicReader(config, cluster, topic)) {
                follow(reader, new TopicLines(topic), command.commandLine().getOut());
            }
        });
        return 0;
    }

    @SuppressWarnings("SystemConsoleNull") // Where a later Java has a console without a terminal, --no-table helps.
    private void follow(TopicReader reader, TopicLines lines, PrintWriter out) {
        boolean asTable = table == null ? System.console() != null : table;
        if (asTable) {
            out.println(lines.heading());
        }
        if (onlyNew) {
            reader.skipToEnd();
        }
        Consumer<ConsumerRecord<byte[], byte[]>> print = record ->
                out.append(asTable ? lines.row(record) : lines.json(record)).append('\n');
        if (exit) {
            reader.readToEnd(print);
        }
        // The check also flushes, and fails once a pipe's reader has left.
        while (!out.checkError() && !exit) {
            reader.poll().forEach(print);
        }
    }
}
