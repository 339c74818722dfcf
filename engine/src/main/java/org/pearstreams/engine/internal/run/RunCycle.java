package org.pearstreams.engine.internal.run;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pearstreams.engine.internal.alerts.Alerts;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.Progress;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.state.StoredGraph;

/**
 * One graph's runs, which never overlap or queue up. They follow the host's time.
 *
 * <pre>
 * IDLE --due--&gt; EXPIRING --snapshot--&gt; RUNNING --result--&gt; DRAINING --run record--&gt; IDLE
 *                                      RUNNING --failure--&gt; IDLE, still due
 *               EXPIRING --backlog--&gt; IDLE, still due
 * </pre>
 *
 * <p>Only a completed run marks the graph clean in the store, so a crash at any point mends itself.
 */
public final class RunCycle {
    private static final long FIRST_RUN_MILLIS = 5000;
    private static final long BACKLOG_MILLIS = 1500;
    private static final int PAIRS_RUN_PER_MILLI = 1000;
    private static final int MOST_INTERVALS_YIELDED = 10;
    private static final long NOT_YIELDING = Long.MAX_VALUE;

    private record Started(Run run, Future<Long> computeMillis, RunRecords.Start start) {}

    private final StoredGraph graph;
    private final Progress progress;
    private final Alerts alerts;
    private final PairPublisher pairs;
    private final RunRecords records;
    private final SettingValues settings;
    private final Worker worker;
    private final long interval;
    private final long fingerprint;
    private Phase phase = Phase.IDLE;
    private long nextRunAt;
    private long backlogUntil = Long.MIN_VALUE;
    private long yieldsSince = NOT_YIELDING;
    private boolean changedSinceSnapshot;
    private long computeMillis;
    private @Nullable Started started;
    private @Nullable Drain drain;

    public RunCycle(
            StoredGraph graph,
            Progress progress,
            Alerts alerts,
            PairPublisher pairs,
            RunRecords records,
            SettingValues settings,
            Worker worker,
            long now) {
        this.graph = graph;
        this.progress = progress;
        this.alerts = alerts;
        this.pairs = pairs;
        this.records = records;
        this.settings = settings;
        this.worker = worker;
        interval = settings.get(EngineSettings.RUN_INTERVAL).toMillis();
        fingerprint = Run.fingerprint(settings);
        nextRunAt =
                progress.isNew ? now + Math.min(interval, FIRST_RUN_MILLIS) : Math.min(progress.runAt, now) + interval;
    }

    public Phase phase() {
        return phase;
    }

    public int backlog() {
        return drain == null ? 0 : drain.backlog();
    }

    /** Notes a change in the graph. */
    public void changed() {
        changedSinceSnapshot = true;
        progress.dirty = true;
    }

    /** Whether the topics are behind the graph, or behind the settings. */
    public boolean isDue() {
        return progress.dirty || progress.fingerprint != fingerprint;
    }

    /** Lets the next run start without waiting for its interval. */
    public void hurry() {
        nextRunAt = Long.MIN_VALUE;
    }

    /** Notes that much more input waits. A run's results would be stale before they were sent. */
    public void yieldToBacklog(long now) {
        // A pause is taken for the backlog's end only once it has cost about as much as a needless run would.
        backlogUntil = now + Math.max(BACKLOG_MILLIS, graph.live.edgeCount() / PAIRS_RUN_PER_MILLI);
    }

    public void startIfDue(long now) {
        boolean hasYieldedEnough = yieldsSince != NOT_YIELDING && !yields(now);
        if (phase == Phase.IDLE && (now >= nextRunAt || hasYieldedEnough) && isDue()) {
            phase = Phase.EXPIRING;
            nextRunAt = now + interval;
            // Before anything is sent under new settings.
            changed();
        }
    }

    /**
     * Goes on as far as the slice and the worker allow.
     *
     * @param expire takes back some expired events, and says whether that was all
     */
    public void work(Slice slice, Predicate<Slice> expire, long now) {
        if (phase == Phase.EXPIRING && expire.test(slice)) {
            // Expiry never yields, or a backlog's old pairs would take the other graphs' room.
            if (yields(now)) {
                yieldsSince = Math.min(yieldsSince, now);
                phase = Phase.IDLE;
            } else {
                snapshot(now);
            }
        }
        if (phase == Phase.RUNNING && requireNonNull(started).computeMillis.isDone()) {
            collect(started);
        }
        if (phase == Phase.DRAINING && requireNonNull(drain).publish(slice)) {
            complete(requireNonNull(started).start, drain, now);
        }
    }

    public void cancel() {
        if (started != null) {
            started.computeMillis.cancel(true);
        }
    }

    private boolean yields(long now) {
        return now < backlogUntil && now - Math.min(yieldsSince, now) < MOST_INTERVALS_YIELDED * interval;
    }

    private void snapshot(long now) {
        Run run = new Run(settings, records.areWanted());
        yieldsSince = NOT_YIELDING;
        changedSinceSnapshot = false;
        started = new Started(
                run,
                worker.submit(graph.live.edgeCount(), () -> run.on(graph.live, alerts)),
                new RunRecords.Start(now, progress.events, progress.late, progress.latest));
        phase = Phase.RUNNING;
    }

    private void collect(Started done) {
        try {
            computeMillis = done.computeMillis.get();
            Run.Result result = done.run.result();
            graph.pattern.adopt(
                    result.scan().fit().usable() ? result.scan().pattern() : null,
                    result.sorted().snapshot().edgeCount());
            drain = new Drain(result, graph, alerts, pairs, progress.eventTime());
            progress.run++;
            phase = Phase.DRAINING;
        } catch (ExecutionException e) {
            rest();
            records.failed(requireNonNull(e.getCause()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void complete(RunRecords.Start start, Drain drained, long now) {
        records.completed(progress.run, start, drained, computeMillis, now);
        progress.runAt = start.at();
        progress.fingerprint = fingerprint;
        progress.dirty = changedSinceSnapshot;
        rest();
    }

    private void rest() {
        started = null;
        drain = null;
        phase = Phase.IDLE;
    }
}
