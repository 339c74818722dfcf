package org.pearstreams.engine.internal.run;

import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.engine.internal.alerts.Alerts;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.state.StoredGraph;

/**
 * Publishes a run's result in slices: alerts first, as they are urgent, then the pairs that differ from what was sent.
 * Events go on meanwhile, so each step looks at the live graph again.
 */
final class Drain {
    private final Run.Result result;
    private final Snapshot snapshot;
    private final StoredGraph graph;
    private final PairPublisher pairs;
    private final long ts;
    private final Queue<Runnable> alertSteps = new ArrayDeque<>();
    private int nextEdge;
    private int changedEdges;

    Drain(Run.Result result, StoredGraph graph, Alerts alerts, PairPublisher pairs, long ts) {
        this.result = result;
        this.snapshot = result.sorted().snapshot();
        this.graph = graph;
        this.pairs = pairs;
        this.ts = ts;
        for (Alerts.Watch watch : alerts.watches()) {
            Suspects suspects = result.suspects().get(watch.kind());
            if (suspects != null) {
                // Open alerts go first, so that those that clear make room.
                Set<List<String>> subjects = new LinkedHashSet<>(watch.book().openSubjects());
                subjects.addAll(suspects.signals().keySet());
                subjects.forEach(subject -> alertSteps.add(
                        () -> review(watch, subject, suspects.signals().get(subject))));
            }
            alertSteps.add(() -> watch.book().keepToCap(ts));
        }
    }

    Run.Result result() {
        return result;
    }

    int changedEdges() {
        return changedEdges;
    }

    /** Pairs not yet compared with what was sent. */
    int backlog() {
        return snapshot.edgeCount() - nextEdge;
    }

    /** Goes on, and says whether all is sent. */
    boolean publish(Slice slice) {
        while (!alertSteps.isEmpty()) {
            alertSteps.remove().run();
            if (!slice.spend()) {
                return false;
            }
        }
        while (nextEdge < snapshot.edgeCount()) {
            boolean worked = publishPair(nextEdge++);
            if (worked ? !slice.spend() : nextEdge % 4096 == 0 && slice.isOver()) {
                return false;
            }
        }
        return true;
    }

    private void review(Alerts.Watch watch, List<String> subject, @Nullable Signal found) {
        Signal signal = watch.detector().recheck(subject, found);
        if (signal != null) {
            watch.book().review(signal, ts);
        } else {
            watch.book()
                    .clear(
                            subject,
                            result.scan().fit().usable()
                                    ? "No longer unusual."
                                    : "There is too little data now to fit a pattern.",
                            ts);
        }
    }

    /** Says whether it did more than compare numbers. */
    private boolean publishPair(int edge) {
        int live = result.sorted().liveEdge(edge);
        long observed = snapshot.weight(edge);
        int predicted = result.assignment() == null ? 0 : result.assignment().weight(edge);
        if (pairs.isSettled(live, observed, predicted)) {
            return false;
        }
        live = find(edge, live);
        if (live != LiveGraph.ABSENT) {
            changedEdges += pairs.weights(live, observed, predicted) ? 1 : 0;
            pairs.score(live, result.scan(), edge, ts);
        }
        return true;
    }

    /** Since the snapshot, the pair may have gone and its id passed to another. */
    private int find(int edge, int live) {
        String a = snapshot.name(snapshot.source(edge));
        String b = snapshot.name(snapshot.target(edge));
        boolean same = graph.live.contains(live)
                && ((graph.source(live).equals(a) && graph.target(live).equals(b))
                        || (graph.source(live).equals(b) && graph.target(live).equals(a)));
        return same ? live : graph.live.edge(a, b);
    }
}
