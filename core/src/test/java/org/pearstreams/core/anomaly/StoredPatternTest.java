package org.pearstreams.core.anomaly;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.LiveGraph;

/** The release 0.1.0 fitted {@code patterns/0.1.0.bin} to this graph, and gave these scores. */
class StoredPatternTest {
    @Test
    void aPatternOfTheFirstReleaseGivesTheScoresThatItGaveThen() throws IOException {
        LiveGraph graph = new LiveGraph();
        Office.events(1).forEach(event -> graph.add(event.src(), event.dst(), 1));
        int strangers = graph.add("x", "y", 412);
        int inRing = graph.add("a", "b", 40);
        graph.add("a", "c", 40);
        graph.add("b", "c", 40);
        LiveScorer scorer = new LiveScorer(graph);

        Pattern pattern = Pattern.fromBytes(released());

        assertThat(scorer.score(pattern, strangers).score()).isCloseTo(18.712268961, within(1e-6));
        assertThat(scorer.score(pattern, inRing).score()).isCloseTo(12.022863393, within(1e-6));
        assertThat(scorer.onCrossing(pattern, inRing, 0, 12)).isEqualTo(scorer.score(pattern, inRing));
        assertThat(IntStream.range(0, graph.edgeLimit())
                        .mapToDouble(edge -> scorer.score(pattern, edge).score())
                        .sum())
                .isCloseTo(1618.919952541, within(1e-6));
    }

    @Test
    void itIsStoredAgainAsItWas() throws IOException {
        assertThat(Pattern.fromBytes(released()).toBytes()).isEqualTo(released());
    }

    private static byte[] released() throws IOException {
        try (InputStream in = requireNonNull(StoredPatternTest.class.getResourceAsStream("/patterns/0.1.0.bin"))) {
            return in.readAllBytes();
        }
    }
}
