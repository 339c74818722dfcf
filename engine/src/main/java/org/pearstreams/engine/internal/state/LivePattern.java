package org.pearstreams.engine.internal.state;

import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Finding;
import org.pearstreams.core.anomaly.LiveScorer;
import org.pearstreams.core.anomaly.Pattern;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** The last run's fitted pattern, by which a pair is scored between runs. */
public final class LivePattern {
    private final LiveGraph graph;
    private final GraphStore store;
    private final LiveScorer scorer;
    private @Nullable Pattern pattern;
    private long fittedPairs;

    public LivePattern(LiveGraph graph, GraphStore store) {
        this.graph = graph;
        this.store = store;
        this.scorer = new LiveScorer(graph);
        Unpacker in = store.read(Section.PATTERN);
        if (in != null) {
            fittedPairs = in.number();
            pattern = Pattern.fromBytes(in.rest());
        }
    }

    /** Takes a run's pattern; null where there was too little data for one. */
    public void adopt(@Nullable Pattern fitted, int pairs) {
        pattern = fitted;
        fittedPairs = pairs;
        store.write(
                Section.PATTERN,
                fitted == null
                        ? null
                        : store.value(Section.PATTERN).number(pairs).raw(fitted.toBytes()));
    }

    /** The pair's score, if it has just risen into a higher layer and scores at least this. */
    public @Nullable Finding onCrossing(int edge, long before, double least) {
        // A graph that has doubled since the fit is still loading, and the pattern would flag its ordinary pairs.
        return pattern == null || graph.edgeCount() > 2 * fittedPairs
                ? null
                : scorer.onCrossing(pattern, edge, before, least);
    }

    /** Null while there is no pattern. It costs one intersection of neighbours. */
    public @Nullable Finding score(int edge) {
        return pattern == null ? null : scorer.score(pattern, edge);
    }

    void weightChanged(int edge, int u, int v, long before, long after) {
        scorer.weightChanged(edge, u, v, before, after);
    }
}
