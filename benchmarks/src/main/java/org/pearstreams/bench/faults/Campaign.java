package org.pearstreams.bench.faults;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;

/** Strikes one fault after another under traffic, and audits the topics at each checkpoint. */
final class Campaign implements AutoCloseable {
    /** Below this many faults, saving the classes takes longer than it spares. */
    private static final int WORTH_ARCHIVING = 10;

    private static final int MOST_MISSES = 10;
    /** Topics that still differ after this much silence will not converge. */
    private static final Duration SILENCE = Duration.ofSeconds(45);

    final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
    final Sent sent = new Sent(Traffic.WINDOW);
    final Audit audit = new Audit(sent);

    private final Jar jar;
    private final Path folder;
    private final Consumer<String> say;
    private final Rig rig;
    private final SteadyFeed feed;
    private final Outputs outputs;
    private final Strikes strikes;
    private long heardAt;
    private int faults;

    Campaign(Jar jar, Path folder, List<String> settings, long seed, Consumer<String> say) throws IOException {
        this.jar = jar;
        this.folder = folder;
        this.say = say;
        rig = new Rig(jar, folder, settings);
        feed = new SteadyFeed(rig.client(), new Traffic(seed), sent);
        outputs = new Outputs(rig.client(), audit);
        strikes = new Strikes(rig, feed, sent, outputs, audit);
    }

    /** Returns if all is well, and else throws what is wrong. */
    void run(List<Fault> plan, int auditEvery, Random random) throws Exception {
        start(plan.size() >= WORTH_ARCHIVING);
        for (Fault fault : plan) {
            // Timing decides how many numbers a fault draws, which must not shift those of the next.
            strike(fault, new Random(random.nextLong()));
            if (faults % auditEvery == 0 || faults == plan.size()) {
                checkpoint();
            }
        }
        rig.stop(rig.instances);
        outputs.readToEnd();
        require(audit.violations());
    }

    @Override
    public void close() {
        strikes.close();
        outputs.close();
        feed.close();
        rig.close();
    }

    private void start(boolean archive) throws Exception {
        Server first = rig.instances.get(0);
        jar.archiveClasses(archive);
        rig.startBroker();
        first.start();
        jar.archiveClasses(false);
        if (!archive) {
            rig.other(first).start();
        }
        rig.await("the first start", () -> Api.isReady(first));
        feed.history();
        feed.sweep();
        if (archive) {
            rig.await("the first run", () -> Api.status(first, Traffic.WIDE).hasNonNull("lastRunAt"));
            rig.stop(List.of(first));
            rig.stop(List.of(rig.broker));
            rig.startBroker();
            rig.startInstances();
        }
        rig.awaitEvents(sent.events());
        say.accept("started");
    }

    private void strike(Fault fault, Random random) throws Exception {
        boolean quiet = random.nextInt(6) == 0;
        boolean overlap = random.nextInt(3) == 0;
        for (int misses = 0; ; misses++) {
            feed.flow(!quiet);
            // So that faults land in every part of a commit and of a run.
            Thread.sleep(random.nextInt(1000));
            Optional<String> done = strikes.strike(fault, random);
            if (done.isPresent()) {
                struck.merge(fault, 1, Integer::sum);
                say.accept("fault " + ++faults + ": " + fault.label() + " of " + done.get()
                        + (quiet ? ", with no traffic" : ""));
                break;
            }
            say.accept(fault.label() + " missed, and is not counted");
            if (misses == MOST_MISSES) {
                throw new IllegalStateException(fault.label() + " keeps missing");
            }
        }
        if (!overlap) {
            rig.awaitEvents(sent.events());
        }
        outputs.read();
        require(audit.violations());
    }

    private void checkpoint() throws Exception {
        feed.flow(false);
        rig.await("the broker to acknowledge the input", feed::isDelivered);
        Map<Pair, Long> predicted = jar.assign(sent, folder.resolve("expected"));
        rig.awaitReady();
        heardAt = System.nanoTime();
        rig.await("the topics to converge", 250, () -> hasConverged(predicted));
        say.accept("audit after " + faults + " faults: " + predicted.size() + " pairs of " + sent.events()
                + " events, no difference");
    }

    private boolean hasConverged(Map<Pair, Long> predicted) throws InterruptedException {
        if (outputs.readToEnd()) {
            heardAt = System.nanoTime();
        }
        require(audit.violations());
        Server asked = rig.instances.get(0);
        List<String> differences = audit.differences(predicted, Api.openAlerts(asked), Api.openIncidents(asked));
        if (System.nanoTime() - heardAt > SILENCE.toNanos()) {
            require(differences);
        }
        return differences.isEmpty();
    }

    private static void require(List<String> findings) {
        if (!findings.isEmpty()) {
            throw new IllegalStateException("the audit found that\n  " + String.join("\n  ", findings));
        }
    }
}
