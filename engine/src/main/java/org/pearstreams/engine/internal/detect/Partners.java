package org.pearstreams.engine.internal.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pearstreams.core.graph.LiveGraph;

/** Finds the neighbours who have the largest part in what a node did. */
final class Partners {
    private static final int MOST = 10;
    private static final int HUB_RATIO = 5;

    /** A neighbour's part. */
    @FunctionalInterface
    interface Part {
        double of(int neighbor, int edge);
    }

    private record Partner(String name, double part) {}

    private Partners() {}

    /** A pair's ends as culprits, except a hub: it has pairs with many, and would tie their alerts together. */
    static Blame.Cast ends(LiveGraph graph, int edge) {
        int one = graph.source(edge);
        int other = graph.target(edge);
        int lesser = graph.degree(one) <= graph.degree(other) ? one : other;
        List<String> both = List.of(graph.name(one), graph.name(other));
        boolean hasHub = Math.max(graph.degree(one), graph.degree(other)) >= HUB_RATIO * (graph.degree(lesser) + 5L);
        return new Blame.Cast(hasHub ? List.of(graph.name(lesser)) : both, both);
    }

    /** The names of a few whose part is at least this, the largest first. It looks at every neighbour. */
    static List<String> of(LiveGraph graph, int node, double least, Part part) {
        List<Partner> found = new ArrayList<>();
        graph.forEachNeighbor(node, (neighbor, edge) -> {
            double value = part.of(neighbor, edge);
            if (value >= least) {
                found.add(new Partner(graph.name(neighbor), value));
            }
        });
        return found.stream()
                .sorted(Comparator.<Partner>comparingDouble(partner -> -partner.part)
                        .thenComparing(Partner::name))
                .limit(MOST)
                .map(Partner::name)
                .toList();
    }
}
