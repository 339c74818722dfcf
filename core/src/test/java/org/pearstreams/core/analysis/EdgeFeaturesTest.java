package org.pearstreams.core.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.NaiveGraph;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;

class EdgeFeaturesTest {
    @Property(tries = 60, seed = "2")
    void everyFeatureEqualsItsDefinition(@ForAll long seed) {
        NaiveGraph naive = NaiveGraph.random(seed, 24);
        Snapshot graph = naive.snapshot();
        EdgeFeatures features = new EdgeFeatures(graph.topology(), pays -> Math.floorMod(seed, graph.nodeCount() + 1));
        Map<String, Integer> cores = coreNumbers(naive);
        for (EdgeFeature feature : EdgeFeature.values()) {
            double[] expected = IntStream.range(0, graph.edgeCount())
                    .mapToObj(graph::ends)
                    .mapToDouble(ends -> value(feature, naive, cores, ends.get(0), ends.get(1)))
                    .toArray();
            assertThat(features.values(feature)).as(feature.name()).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void aucCountsTiesAsHalfAndAConstantHasNoCorrelation() {
        // The one repeated pair is in the triangle: it ties with two pairs and beats the tail.
        Snapshot graph = new SnapshotBuilder()
                .add("a", "b", 2)
                .add("b", "c", 1)
                .add("a", "c", 1)
                .add("c", "d", 1)
                .build();
        FeatureScore score = FeatureScore.all(graph).get(0);
        assertThat(score.auc()).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(score.correlation()).isCloseTo(1.0 / 3, within(1e-12));
        assertThat(FeatureScore.all(graph.withWeights(edge -> 1)).get(0))
                .isEqualTo(new FeatureScore(EdgeFeature.NC, null, null));
    }

    private static double value(EdgeFeature feature, NaiveGraph graph, Map<String, Integer> cores, String u, String v) {
        Set<String> ofU = graph.neighbors(u);
        Set<String> ofV = graph.neighbors(v);
        double[] commonDegrees = ofU.stream()
                .filter(ofV::contains)
                .mapToDouble(x -> graph.neighbors(x).size())
                .toArray();
        double nc = commonDegrees.length;
        double du = ofU.size();
        double dv = ofV.size();
        return switch (feature) {
            case NC -> nc;
            case SA -> nc / Math.sqrt(du * dv);
            case JC -> nc / Stream.concat(ofU.stream(), ofV.stream()).distinct().count();
            case HP -> nc / Math.min(du, dv);
            case HD -> nc / Math.max(du, dv);
            case SI -> 2 * nc / (du + dv);
            case LI -> nc / du / dv;
            case AA -> Arrays.stream(commonDegrees).map(d -> 1 / Math.log(d)).sum();
            case RA -> Arrays.stream(commonDegrees).map(d -> 1 / d).sum();
            case PA -> du * dv;
            case FM ->
                nc
                        + ofU.stream()
                                .filter(x -> !ofV.contains(x))
                                .flatMap(x -> graph.neighbors(x).stream())
                                .filter(y -> ofV.contains(y) && !ofU.contains(y))
                                .count();
            case DL -> du + dv - 2;
            case EC -> Math.min(cores.get(u), cores.get(v));
            case LP ->
                nc
                        + 0.001
                                * ofU.stream()
                                        .mapToInt(x -> graph.commonNeighbors(x, v))
                                        .sum();
        };
    }

    private static Map<String, Integer> coreNumbers(NaiveGraph graph) {
        Map<String, Integer> cores = new HashMap<>();
        Set<String> left = new HashSet<>(graph.nodes());
        for (int k = 1; !left.isEmpty(); k++) {
            int least = k;
            List<String> weak;
            do {
                weak = left.stream()
                        .filter(x -> graph.neighbors(x).stream()
                                        .filter(left::contains)
                                        .count()
                                < least)
                        .toList();
                weak.forEach(left::remove);
            } while (!weak.isEmpty());
            left.forEach(node -> cores.put(node, least));
        }
        return cores;
    }
}
