package org.pearstreams.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.pearstreams.core.graph.Company;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.NaiveGraph;
import org.pearstreams.core.graph.Snapshot;

class TwoStepReachTest {
    @Property(tries = 200, seed = "6")
    void anyNumberOfHubsGivesTheDefinition(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        NaiveGraph naive = seed % 2 == 0
                ? NaiveGraph.random(seed, 90)
                : Company.random(random, 6).naive(90, seed);
        naive.add("n0", "n1", 1);
        Snapshot graph = naive.snapshot();
        Layer layer = graph.topology();
        int hubs = Math.min(layer.nodeCount(), random.nextInt(12));
        assertThat(TwoStepReach.of(layer, layer.adjacency(), hubs))
                .containsExactly(IntStream.range(0, graph.nodeCount())
                        .map(node -> reach(naive, graph.name(node)))
                        .toArray());
    }

    private static int reach(NaiveGraph graph, String node) {
        Set<String> reached = new HashSet<>(graph.neighbors(node));
        graph.neighbors(node).forEach(middle -> reached.addAll(graph.neighbors(middle)));
        return reached.size();
    }
}
