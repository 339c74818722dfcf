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

    static Blame.Cast ends(LiveGraph graph, int edge) {
        return group(graph, List.of(graph.name(graph.source(edge)), graph.name(graph.target(edge))));
    }

    /** The members as culprits, except a hub: it has pairs with many, and would tie their alerts together. */
    static Blame.Cast group(LiveGraph graph, List<String> members) {
        int[] degrees = members.stream()
                .mapToInt(name -> graph.degree(graph.node(name)))
                .sorted()
                .toArray();
        long hub = HUB_RATIO * (degrees[(degrees.length - 1) / 2] + 5L);
        return new Blame.Cast(
                members.stream()
                        .filter(name -> graph.degree(graph.node(name)) < hub)
                        .toList(),
                members);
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
