package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Patience.waitFor;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.app.records.Topic;
import org.pearstreams.engine.internal.output.Json;

/** SIGKILL in each phase. The metrics say when to strike, and the topics confirm that the phase was hit. */
@Execution(ExecutionMode.CONCURRENT)
class CrashIT {
    private static final int MOST_STRIKES = 10;
    private static final int EVENTS = 30_000;
    private static final String SNAPSHOTS = "pear_snapshot_duration_seconds_count";
    private static final String RUNS = "pear_run_duration_seconds_count";
    private static final String BACKLOG = "pear_drain_backlog";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    // A restart must end the transaction that the crash left open, and not wait for it.
    private final Application application =
            new Application(sandbox, Brokers.embedded()).set("transaction.timeout.ms", "900000");
    private final Traffic traffic = new Traffic("mail", 9000);

    /** What one process committed, beside its metrics just before it was killed. */
    private record Strike(Map<String, Double> metrics, int edges, int runs, boolean endsInADrain) {
        boolean hitARun() {
            return runs == metrics.get(RUNS) && edges == metrics.get("pear_weighted_edges_total");
        }

        boolean hitADrain() {
            return edges > 0 && endsInADrain;
        }
    }

    @Test
    void losesAndRepeatsNothingWhenKilledInAnyPhaseOrStrippedOfItsState() throws Exception {
        killDuringIntake();
        killWhen(metrics -> metrics.get(SNAPSHOTS) > metrics.get(RUNS) && metrics.get(BACKLOG) == 0, Strike::hitARun);
        killWhen(
                metrics -> metrics.get(BACKLOG) > 0 && metrics.get(BACKLOG) < 0.7 * metrics.get("pear_pairs"),
                Strike::hitADrain);

        Sandbox.delete(sandbox.path("data/state"));
        application.run("data");
        application.audit();
        application.send(traffic.next(500));
        Audit audit = application.audit();
        audit.checkOnlyChangesWereSent();
        assertThat(audit.run("mail").get("generatedLayers")).hasSizeGreaterThan(1);
    }

    private void killDuringIntake() throws Exception {
        // Runs are left to the later phases.
        PearProcess service = application.run("data", "--set", "pear.run.interval=1h");
        application.send(traffic.next(EVENTS));
        service.awaitReady();
        application.whileSending(traffic, () -> {
            service.until("events were applied", () -> service.metric("pear_events_total") >= EVENTS);
            service.kill();
        });
    }

    private void killWhen(Predicate<Map<String, Double>> inPhase, Predicate<Strike> confirmed) {
        for (int tries = 0; tries < MOST_STRIKES; tries++) {
            if (confirmed.test(strike(inPhase))) {
                return;
            }
        }
        throw new AssertionError("the phase was missed " + MOST_STRIKES + " times");
    }

    private Strike strike(Predicate<Map<String, Double>> inPhase) {
        int edgesBefore = application.records(Topic.WEIGHTED_EDGES).size();
        int runsBefore = application.records(Topic.RUNS).size();
        // With no input a run moves on once a poll, so this draws its phases out.
        PearProcess service = application.run("data", "--set", "poll.ms=150").awaitReady();
        Map<String, Double> seen = waitFor("the phase")
                .pollInterval(Duration.ofMillis(20))
                .until(() -> keepBusy(service.metrics()), inPhase);
        service.kill();
        assertThat(sandbox.path("tmp")).isDirectoryNotContaining("glob:**rocksdb*");
        var edges = application.records(Topic.WEIGHTED_EDGES);
        var runs = application.records(Topic.RUNS);
        return new Strike(seen, edges.size() - edgesBefore, runs.size() - runsBefore, lastRun(edges) > lastRun(runs));
    }

    private Map<String, Double> keepBusy(Map<String, Double> metrics) {
        if (metrics.getOrDefault("pear_run_due", 1.0) == 0) {
            application.send(traffic.next(EVENTS));
        }
        return metrics;
    }

    private static int lastRun(List<ConsumerRecord<byte[], byte[]>> records) {
        return records.isEmpty()
                ? 0
                : Json.object(records.get(records.size() - 1).value())
                        .get("run")
                        .asInt();
    }
}
