package org.pearstreams.engine.internal.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.pearstreams.core.graph.LiveGraph;

/** Finds the neighbours who have the largest part in what a node did. */
final class Partners {
    private static final int MOST = 10;

    /** A neighbour's part. */
    @FunctionalInterface
    interface Part {
        double of(int neighbor, int edge);
    }

    private record Partner(String name, double part) {}

    private Partners() {}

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
