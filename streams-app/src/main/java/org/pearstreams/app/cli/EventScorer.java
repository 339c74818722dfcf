package org.pearstreams.app.cli;

import org.pearstreams.core.anomaly.BurstParameters;
import org.pearstreams.core.anomaly.Bursts;
import org.pearstreams.core.anomaly.Novelty;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;

/** One of the scores that {@code pear score} gives to each row, rounded as it is written. */
sealed interface EventScorer {
    /** The flag that asks for it. */
    String flag();

    /** Scores an insert that the graph has just taken, on this edge. */
    double inserted(LiveGraph graph, int edge, EdgeEvent event);

    void pairGone(int edge);

    void nodeGone(int node);

    private static double rounded(double score, double scale) {
        return Math.rint(score * scale) / scale;
    }

    final class ByBurst implements EventScorer {
        private final Bursts bursts = new Bursts(BurstParameters.DEFAULTS);

        @Override
        public String flag() {
            return "--events";
        }

        @Override
        public double inserted(LiveGraph graph, int edge, EdgeEvent event) {
            return rounded(
                    bursts.observe(edge, graph.node(event.src()), graph.node(event.dst()), event.ts(), event.count()),
                    1e4);
        }

        @Override
        public void pairGone(int edge) {
            bursts.clearPair(edge);
        }

        @Override
        public void nodeGone(int node) {
            bursts.clearNode(node);
        }
    }

    final class ByNovelty implements EventScorer {
        private final Novelty novelty = new Novelty();
        private int pairs;

        @Override
        public String flag() {
            return "--novelty";
        }

        @Override
        public double inserted(LiveGraph graph, int edge, EdgeEvent event) {
            boolean first = graph.edgeCount() > pairs;
            pairs = graph.edgeCount();
            // An old hand's routine scores well under 0.01, so it needs more decimals than a burst.
            return rounded(
                    novelty.observe(graph.node(event.src()), graph.node(event.dst()), first, event.ts(), event.count()),
                    1e6);
        }

        @Override
        public void pairGone(int edge) {
            pairs--;
        }

        @Override
        public void nodeGone(int node) {
            novelty.clearNode(node);
        }
    }
}
