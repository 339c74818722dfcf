package org.pearstreams.engine.internal.alerts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.detect.Detector;
import org.pearstreams.engine.internal.detect.Insert;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.Progress;
import org.pearstreams.engine.internal.store.GraphStore;

/** One graph's detectors, each with its book. Stored alerts of a kind that has no detector here are left as they are. */
public final class Alerts {
    private static final long SWEEP_MILLIS = 10_000;

    /** One kind of alert. */
    public record Watch(String kind, Detector detector, AlertBook book) {}

    private final List<Watch> watches = new ArrayList<>();
    private final Progress progress;
    private long sweeps;

    public Alerts(
            Map<String, Detector> detectors,
            GraphStore store,
            Progress progress,
            SettingValues settings,
            Outlet outlet,
            long now) {
        this.progress = progress;
        sweeps = progress.lived / SWEEP_MILLIS;
        detectors.forEach((kind, detector) -> watches.add(new Watch(
                kind,
                detector,
                new AlertBook(
                        new AlertTable(kind, store, progress.latest, now),
                        new AlertRecords(store.graph(), kind, progress, outlet),
                        detector.scale(),
                        progress,
                        settings,
                        now))));
    }

    public List<Watch> watches() {
        return watches;
    }

    public AlertBook book(String kind) {
        return watches.stream()
                .filter(watch -> watch.kind.equals(kind))
                .findAny()
                .orElseThrow()
                .book;
    }

    public void inserted(Insert insert) {
        for (Watch watch : watches) {
            List<Signal> signals = watch.detector.inserted(insert);
            for (int i = 0; i < signals.size(); i++) {
                watch.book.raise(signals.get(i), insert.ts());
            }
        }
        if (sweeps < progress.lived / SWEEP_MILLIS) {
            sweeps = progress.lived / SWEEP_MILLIS;
            watches.forEach(watch -> watch.book.sweep());
        }
    }

    /** Clears the alerts on a pair that is about to go, and on an end that goes with it. */
    public void pairGoes(LiveGraph graph, int edge) {
        long ts = progress.eventTime();
        for (Watch watch : watches) {
            watch.detector
                    .subjectsOfPair(edge)
                    .forEach(subject -> watch.book.subjectGoes(subject, "The pair is gone.", ts));
            for (int end : new int[] {graph.source(edge), graph.target(edge)}) {
                if (graph.degree(end) == 1) {
                    watch.detector
                            .subjectsOfNode(end)
                            .forEach(subject -> watch.book.subjectGoes(subject, "The node is gone.", ts));
                }
            }
        }
    }

    /** Takes the host's time, and for how long no event has come. */
    public void tick(long now, long silence) {
        watches.forEach(watch -> watch.book.tick(now, silence));
    }

    public void flush() {
        watches.forEach(watch -> watch.book.flush());
    }
}
