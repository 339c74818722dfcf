package org.pearstreams.app.cli;

import java.io.InputStream;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.Cluster;
import org.pearstreams.app.service.EventSender;
import org.pearstreams.core.PearException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Sends a file's events to the input topic. If it is stopped, it says how to go on.")
final class SendCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", description = "An edge file, or - for standard input.")
    private String file;

    @Option(
            names = "--skip",
            paramLabel = "N",
            description = "Leave out the first N events, which a send with the same flags sent before it stopped.")
    private long skip;

    @Mixin
    private FeedOptions feeding;

    @Mixin
    private ConfigOptions options;

    @Mixin
    private InputOptions input;

    @Override
    public Integer call() {
        feeding.checkUsage();
        if (skip < 0) {
            throw new ParameterException(command.commandLine(), "--skip must be 0 or more");
        }
        Config config = options.load();
        InputStream standardInput = System.in;
        try (StopSignal stop = new StopSignal()) {
            if (file.equals("-")) {
                System.setIn(new GuardedInput(standardInput, stop));
            }
            Feed feed = unlessStopped(stop, "stopped before anything was sent", () -> prepare(config));
            send(config, feed, stop);
        } catch (KafkaException e) {
            throw Cluster.explain(config, e);
        } finally {
            System.setIn(standardInput);
        }
        return 0;
    }

    private Feed prepare(Config config) {
        Feed feed = feeding.open(input, file, skip);
        try (Cluster cluster = new Cluster(config)) {
            cluster.create(List.of(Topic.EDGES));
        }
        return feed;
    }

    private void send(Config config, Feed feed, StopSignal stop) {
        String topic = Topic.EDGES.nameIn(config);
        EventSender sender = new EventSender(config);
        try {
            var unused = unlessStopped(stop, "stopped", () -> {
                feed.sendTo(sender::send);
                return sender.flush();
            });
        } catch (RuntimeException | OutOfMemoryError e) {
            String cause = e instanceof PearException ? String.valueOf(e.getMessage()) : e.toString();
            String same = (FeedOptions.isPipe(file) ? "the same input from its start" : "the same file")
                    + " and the same flags" + (feed.isOutOfOrder() ? ", still without --sort" : "");
            throw new PearException(
                    cause.replaceFirst("\\.?\\s*$", ". ") + new SendSummary(topic, skip, sender.stop()).partial(same),
                    e);
        }
        command.commandLine().getErr().println("pear: " + new SendSummary(topic, skip, sender.stop()).whole());
    }

    /** Works on a daemon thread, which a stop leaves behind: a read from a pipe cannot be interrupted. */
    private static <T> T unlessStopped(StopSignal stop, String ifStopped, Supplier<T> work) {
        CompletableFuture<T> result = CompletableFuture.supplyAsync(work, task -> {
            Thread thread = new Thread(task, "pear-send");
            thread.setDaemon(true);
            thread.start();
        });
        stop.awaitOr(result.exceptionally(failure -> null));
        if (!result.isDone() || (result.isCompletedExceptionally() && stop.isRequested())) {
            throw new PearException(ifStopped);
        }
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
