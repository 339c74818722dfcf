package org.pearstreams.bench.faults;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.kafka.common.utils.Utils;
import org.pearstreams.bench.process.Child;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code benchmarks/run faults}. */
@Command(
        name = "faults",
        sortOptions = false,
        description = {
            "Strikes two instances and their broker with random faults, and audits every output topic.",
            "The seed fixes the faults and the traffic, but not their timing. A failure keeps the logs and the topics."
        })
public final class FaultCampaign implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--faults", paramLabel = "N", description = "How many must take effect. Default: 200.")
    private int faults = 200;

    @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--kinds",
            paramLabel = "KIND",
            split = ",",
            description = "Of ${COMPLETION-CANDIDATES}. Default: all.")
    private List<Fault> kinds = List.of(Fault.values());

    @Option(names = "--audit-every", paramLabel = "N", description = "Faults between two full audits. Default: 20.")
    private int auditEvery = 20;

    @Option(names = "--jar", paramLabel = "FILE", description = "The product. Default: streams-app/target/pear.jar.")
    private Path jar = Path.of(System.getProperty("pear.root", "."), "streams-app", "target", "pear.jar");

    @Option(names = "--scratch", paramLabel = "DIR", description = "Where its folder goes. Default: the temporary one.")
    private Path scratch = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "For the instances, such as num.standby.replicas=1.")
    private List<String> settings = new ArrayList<>();

    private final long startedAt = System.nanoTime();

    @Override
    public Integer call() throws IOException, InterruptedException {
        refuseUnless(faults > 0 && auditEvery > 0, "--faults and --audit-every must be at least 1");
        refuseUnless(Files.isRegularFile(jar), "there is no " + jar + ". Build it with ./mvnw package, or give --jar");
        refuseUnless(Child.canSignal(), "the campaign needs the program kill, which was not found");
        Path folder = Files.createTempDirectory(Files.createDirectories(scratch), "pear-faults-")
                .toAbsolutePath();
        say("seed " + seed + ", in " + folder);
        Random random = new Random(seed);
        try (Campaign campaign = new Campaign(new Jar(jar, folder.resolve("jar")), folder, settings, seed, this::say)) {
            try {
                campaign.run(Fault.plan(kinds, faults, random), auditEvery, random);
            } catch (Exception e) {
                say("FAILED: " + e + (e.getCause() == null ? "" : ", from " + e.getCause()));
                say("the logs, the topics and the input are in " + folder);
                return 1;
            } finally {
                summarize(campaign);
            }
        }
        Utils.delete(folder.toFile());
        say("passed");
        return 0;
    }

    private void summarize(Campaign campaign) {
        campaign.struck.forEach((kind, count) -> row(count, kind.label()));
        row(campaign.struck.values().stream().mapToInt(Integer::intValue).sum(), "faults in all");
        row(campaign.sent.records(), "records sent");
        row(campaign.sent.events(), "events in them");
        row(campaign.sent.bad().size(), "bad records");
        row(campaign.sent.floods().size(), "floods");
        campaign.audit.records().forEach((topic, count) -> row(count, "records audited in " + topic));
    }

    private void row(long count, String what) {
        command.commandLine().getOut().printf("%,12d  %s%n", count, what).flush();
    }

    /** With the time of day, by which the processes' logs can be searched. */
    private void say(String text) {
        long seconds = (System.nanoTime() - startedAt) / 1_000_000_000;
        command.commandLine()
                .getOut()
                .printf("%tT %5d s  %s%n", LocalTime.now(ZoneId.systemDefault()), seconds, text)
                .flush();
    }

    private void refuseUnless(boolean holds, String message) {
        if (!holds) {
            throw new ParameterException(command.commandLine(), message);
        }
    }
}
