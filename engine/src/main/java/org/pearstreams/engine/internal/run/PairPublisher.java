package org.pearstreams.engine.internal.run;

import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.engine.internal.alerts.AlertBook;
import org.pearstreams.engine.internal.alerts.AlertRecords;
import org.pearstreams.engine.internal.detect.Scale;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.settings.Emit;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.Progress;
import org.pearstreams.engine.internal.state.StoredGraph;

/** Sends a pair's weights, and under {@code emit=all} its score, where they differ from what was last sent. */
public final class PairPublisher {
    private static final int PREDICTED_BITS = 10;
    private static final double SCORE_STEPS = 1000;

    private final String id;
    private final StoredGraph graph;
    private final Progress progress;
    private final AlertBook heavy;
    private final Outlet outlet;
    private final boolean publishObserved;
    private final boolean emitAll;
    private final double flaggedScore;

    public PairPublisher(
            String id, StoredGraph graph, Progress progress, AlertBook heavy, SettingValues settings, Outlet outlet) {
        this.id = id;
        this.graph = graph;
        this.progress = progress;
        this.heavy = heavy;
        this.outlet = outlet;
        publishObserved = settings.get(EngineSettings.PUBLISH_OBSERVED);
        emitAll = settings.get(EngineSettings.EMIT) == Emit.ALL;
        flaggedScore = Scale.ofPValues(settings).opens();
    }

    /** The predicted weight last sent, or 0. */
    public int predicted(int edge) {
        return (int) (graph.sentWeights.get(edge) & ((1 << PREDICTED_BITS) - 1));
    }

    /** Sends the tombstones of a pair that is about to go. */
    public void withdraw(int edge) {
        if (graph.sentWeights.get(edge) != 0) {
            sendWeights(edge, null);
        }
        withdrawScore(edge);
    }

    /** Whether a run's weights and scores can hold nothing new for this pair. A predicted weight of 0 is none. */
    boolean isSettled(int edge, long observed, int predicted) {
        return !emitAll && graph.sentScore.get(edge) == 0 && hasSent(edge, observed, predicted);
    }

    /** Says whether they were new. */
    boolean weights(int edge, long observed, int predicted) {
        if (hasSent(edge, observed, predicted)) {
            return false;
        }
        sendWeights(
                edge,
                Json.weightedEdge(
                        id,
                        graph.source(edge),
                        graph.target(edge),
                        publishObserved ? observed : 0,
                        predicted,
                        progress.run));
        graph.sentWeights.set(edge, pack(observed, predicted));
        graph.published(edge);
        return true;
    }

    /** @param scanned the pair's edge in the scan */
    void score(int edge, Scan scan, int scanned, long ts) {
        if (!emitAll || !scan.fit().usable()) {
            withdrawScore(edge);
        } else if (!heavy.isOpen(graph.ends(edge))) {
            double score = scan.heavyScore(scanned);
            double sent = (graph.sentScore.get(edge) - 1) / SCORE_STEPS;
            boolean flagged = score >= flaggedScore;
            if (heavy.forget(graph.ends(edge))
                    || sent < 0
                    || AlertRecords.isMaterial(sent, score)
                    || (sent >= flaggedScore) != flagged) {
                heavy.records().sendScore(Signal.of(scan.pair(scanned), 0), flagged, ts);
                graph.sentScore.set(edge, 1 + (long) (score * SCORE_STEPS));
                graph.published(edge);
            }
        }
    }

    private void withdrawScore(int edge) {
        if (graph.sentScore.get(edge) != 0) {
            if (!heavy.holds(graph.ends(edge))) {
                heavy.records().send(graph.ends(edge), null);
            }
            graph.sentScore.set(edge, 0);
            graph.published(edge);
        }
    }

    private boolean hasSent(int edge, long observed, int predicted) {
        return predicted == 0 || graph.sentWeights.get(edge) == pack(observed, predicted);
    }

    private void sendWeights(int edge, byte @Nullable [] value) {
        outlet.weights(Json.key(id, graph.source(edge), graph.target(edge)), value);
    }

    private long pack(long observed, int predicted) {
        return (publishObserved ? observed : 0) << PREDICTED_BITS | predicted;
    }
}
