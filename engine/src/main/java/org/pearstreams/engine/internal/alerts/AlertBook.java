package org.pearstreams.engine.internal.alerts;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.engine.internal.detect.Episode;
import org.pearstreams.engine.internal.detect.Scale;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.GuardedTime;
import org.pearstreams.engine.internal.state.Progress;

/**
 * The life cycle of one graph's alerts of one kind.
 *
 * <pre>
 * (none) --signal--&gt; open --falls, fades, goes, or is displaced--&gt; cleared --a week--&gt; tombstone
 *                    open --signal--&gt; open, sent again at a bounded rate
 *                    cleared --signal--&gt; open: the same episode, unless that was over
 * </pre>
 *
 * <p>Events alone decide what opens and what counts towards the cap. The host's time, which only {@link #tick} is told,
 * decides when a record is sent.
 */
public final class AlertBook {
    private static final String OVER = "No longer unusual: ";
    private static final long CLEARED_MILLIS = Duration.ofDays(7).toMillis();
    private static final int MOST_CLEARED = 20_000;
    private static final int TOMBSTONES_PER_TICK = 500;
    private static final long FASTEST_UPDATES = 2000;
    private static final long SLOWEST_UPDATES = 60_000;

    /** So that a storm's updates together are two a second. */
    private static final long MILLIS_FOR_EACH_ALERT = 500;

    private final AlertTable table;
    private final AlertRecords records;
    private final Scale scale;
    private final Triage triage;
    private final Progress progress;
    private final int cap;
    private final long skew;
    private final long idle;
    private IntOpenHashSet heldBack = new IntOpenHashSet(0);
    private long now;

    AlertBook(
            AlertTable table,
            AlertRecords records,
            Triage triage,
            Progress progress,
            SettingValues settings,
            long now) {
        this.table = table;
        this.records = records;
        this.scale = triage.scale();
        this.triage = triage;
        this.progress = progress;
        this.now = now;
        cap = settings.get(EngineSettings.ALERT_CAP);
        skew = settings.get(EngineSettings.TIME_FUTURE).toMillis();
        idle = settings.get(EngineSettings.WINDOW_IDLE).toMillis();
    }

    public AlertRecords records() {
        return records;
    }

    /** In no set order. */
    public Stream<OpenAlert> openAlerts() {
        return shown().map(alert -> new OpenAlert(table.kind, alert.subject, alert.score, alert.json(records)));
    }

    public List<List<String>> openSubjects() {
        return shown().map(alert -> alert.subject).toList();
    }

    public boolean isOpen(List<String> subject) {
        AlertState alert = table.find(subject);
        return alert != null && alert.live;
    }

    /** Whether the subject's key holds an alert, which gets its own tombstone in time. */
    public boolean holds(List<String> subject) {
        return table.find(subject) != null;
    }

    /** How many subjects the cap has kept from opening since the last call. */
    public int takeHeldBack() {
        int count = heldBack.size();
        heldBack = new IntOpenHashSet(0);
        return count;
    }

    /** Takes the signals that an event raised. */
    void raise(List<Signal> signals, long ts) {
        if (!signals.isEmpty()) {
            triage.sift(signals, ts).forEach(signal -> raise(signal, ts));
        }
    }

    private void raise(Signal signal, long ts) {
        double opens = triage.opens(signal);
        AlertState alert = table.find(signal.subject());
        if (alert != null && alert.live && alert.fadesIn >= 0 && !alert.episode.holds(ts, skew)) {
            // A key has one episode at a time, so one from before it must outvote it.
            if (ts < alert.episode.openedAt() && (signal.score() < opens || ++alert.earlier < GuardedTime.VOTES)) {
                table.changed(alert);
                return;
            }
            close(alert, OVER, false, alert.episode.until());
        }

        if (alert == null || !alert.live) {
            if (signal.score() >= opens) {
                open(signal, alert, ts);
            }
            return;
        }
        String incident = alert.incident;
        take(alert, signal, ts);
        table.changed(alert);
        if (alert.score < triage.clears(signal)) {
            close(alert, OVER, true, ts);
        } else if (alert.score >= (alert.shown ? scale.muchWorse() * alert.sentScore : opens)
                || (alert.shown && !alert.incident.equals(incident))) {
            send(alert);
        }
    }

    /** Takes a signal that a run raised. Runs are spaced already, so any change that matters is sent at once. */
    public void review(Signal signal, long ts) {
        triage.learn(signal);
        AlertState alert = table.find(signal.subject());
        if (alert == null
                || !alert.live
                || signal.score() < scale.clears()
                || alert.stale
                || AlertRecords.isMaterial(alert.score, signal.score())
                || AlertRecords.differ(alert.json(records), records.open(signal, alert.episode, alert.incident))) {
            raise(signal, ts);
        }
        if (alert != null && alert.live && alert.stale) {
            send(alert);
        }
    }

    /** Clears an alert, if it is open, whose subject has no present score. */
    public void clear(List<String> subject, String why, long ts) {
        AlertState alert = table.find(subject);
        if (alert != null && alert.live) {
            close(alert, why + " Before that: ", false, ts);
        }
    }

    /** Clears the alert of a subject that is going, and whose count goes with it. */
    void subjectGoes(List<String> subject, String why, long ts) {
        clear(subject, why, ts);
        AlertState alert = table.find(subject);
        if (alert != null && alert.recent > 0) {
            alert.recent = 0;
            table.changed(alert);
        }
    }

    /** Clears the weakest alerts beyond the cap, which may have been lowered since they opened. */
    public void keepToCap(long ts) {
        while (table.live().size() > cap) {
            clear(table.weakest().subject, "Cleared to make room for " + cap + " stronger alerts of this kind.", ts);
        }
    }

    /** Gives up a cleared alert's key, and says whether there was one. */
    public boolean forget(List<String> subject) {
        AlertState alert = table.find(subject);
        if (alert == null || alert.live) {
            return false;
        }
        table.remove(alert);
        return true;
    }

    /** Clears the alerts that have faded as the graph's clock moved on. */
    void sweep() {
        if (table.live().isEmpty()) {
            return;
        }
        long most = progress.livedAtMost();
        List<AlertState> faded = new ArrayList<>();
        for (AlertState alert : table.mayHaveFaded(progress.lived, most)) {
            if (alert.heardAt > most) {
                alert.heardAt = most;
                table.changed(alert);
            } else if (alert.hasFaded(progress.lived, -alert.patience)) {
                faded.add(alert);
            }
        }
        faded.sort(AlertTable.BY_SUBJECT);
        faded.forEach(alert -> close(alert, OVER, false, alert.episode.until()));
    }

    /** Sends what is due by the host's time. A graph that has been silent has calmed down, as if that were event time. */
    void tick(long time, long silence) {
        now = time;
        long spacing =
                Math.max(FASTEST_UPDATES, MILLIS_FOR_EACH_ALERT * table.live().size());
        for (AlertState alert : table.live()) {
            if (alert.shown
                    && now - alert.signalledAt >= Math.min(idle, alert.fadesIn)
                    && alert.hasFaded(progress.lived, silence)) {
                hide(alert, OVER, false, alert.episode.until());
            } else if (alert.shown
                    && alert.stale
                    && now - alert.sentAt >= Math.max(spacing, Math.min(SLOWEST_UPDATES, (now - alert.shownAt) / 4))) {
                send(alert);
            }
        }
        for (int i = 0;
                i < TOMBSTONES_PER_TICK
                        && !table.closed().isEmpty()
                        && now - table.closed().first().closedAt >= CLEARED_MILLIS;
                i++) {
            buryOldest();
        }
    }

    /** Makes every update due. */
    void hurry() {
        table.live().forEach(alert -> alert.sentAt = Long.MIN_VALUE / 2);
    }

    void flush() {
        table.flush(records);
    }

    private Stream<AlertState> shown() {
        return table.live().stream().filter(alert -> alert.shown);
    }

    private boolean makeRoom(Signal signal, long ts) {
        List<AlertState> kin = table.liveIn(signal.gathering());
        if (kin.size() >= Signal.MOST_FOR_A_GATHERING) {
            AlertState weakest = Collections.min(
                    kin,
                    Comparator.<AlertState>comparingDouble(alert -> alert.score).thenComparing(AlertTable.BY_SUBJECT));
            if (!scale.displaces(signal.score(), weakest.score)) {
                return false;
            }
            clear(weakest.subject, "Cleared for a stronger alert on the same sender's lists.", ts);
        } else if (table.live().size() >= cap
                && (cap == 0 || !scale.displaces(signal.score(), table.weakest().score))) {
            heldBack.add(signal.subject().hashCode());
            return false;
        }
        return true;
    }

    private void open(Signal signal, @Nullable AlertState earlier, long ts) {
        if (!makeRoom(signal, ts)) {
            return;
        }
        AlertState alert = new AlertState(signal.subject());
        if (earlier != null && earlier.episode.holds(ts, skew)) {
            alert.episode = earlier.episode;
            alert.recent = earlier.recent;
            alert.incident = earlier.incident;
            alert.patience = Math.max(earlier.patience, 2 * (progress.lived - earlier.heardAt));
        } else {
            alert.episode = Episode.at(ts, 0);
            records.countOpening();
        }
        alert.toldScore = earlier == null ? 0 : earlier.toldScore;
        alert.gathering = signal.gathering();
        take(alert, signal, ts);
        table.open(alert);
        send(alert);
        keepToCap(ts);
    }

    private void take(AlertState alert, Signal signal, long ts) {
        double clears = triage.clears(signal);
        Episode before = alert.episode;
        alert.take(signal, clears, ts, progress.livedBy(ts));
        alert.signalledAt = now;
        if (signal.score() >= clears && (!alert.live || !alert.episode.barelyDiffers(before))) {
            triage.report(alert, signal, ts);
        }
    }

    private void send(AlertState alert) {
        records.send(alert.subject, alert.json(records));
        alert.shownAt = alert.shown ? alert.shownAt : now;
        alert.shown = true;
        alert.stale = false;
        alert.sentScore = alert.score;
        alert.sentAt = now;
        table.changed(alert);
    }

    private void hide(AlertState alert, String why, boolean scored, long ts) {
        records.send(alert.subject, records.cleared(alert.json(records), why, scored, ts));
        alert.shown = false;
        alert.stale = false;
        table.changed(alert);
    }

    private void close(AlertState alert, String why, boolean scored, long ts) {
        if (alert.shown || alert.stale) {
            hide(alert, why, scored, ts);
        }
        if (alert.fadesIn < 0) {
            alert.episode = alert.episode.with(0, ts, 0, 0);
        }
        triage.cleared(alert);
        table.close(alert, now);
        if (table.closed().size() > MOST_CLEARED) {
            buryOldest();
        }
    }

    /** Cleared alerts leave the topic, which would otherwise grow for ever. */
    private void buryOldest() {
        AlertState oldest = table.closed().first();
        table.remove(oldest);
        records.send(oldest.subject, null);
    }
}
