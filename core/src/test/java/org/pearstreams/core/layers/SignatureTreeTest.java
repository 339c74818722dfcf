package org.pearstreams.core.layers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.Company;
import org.pearstreams.core.graph.Hubs;
import org.pearstreams.core.graph.Layer;

class SignatureTreeTest {
    @Property(tries = 100, seed = "7")
    void offersEachPairOnceUnderItsNumberOfSharedHubs(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Layer layer = Company.random(random, seed % 4 == 0 ? 140 : 10)
                .snapshot(60, seed)
                .topology();
        int nodes = layer.nodeCount();
        int hubs = random.nextInt(seed % 2 == 0 ? nodes : 8);
        SignatureTree tree = new SignatureTree(
                new Hubs(layer, hubs, nodes), IntStream.range(0, nodes).toArray(), random.nextInt(1, 5));

        int[][] offeredUnder = new int[nodes][nodes];
        Arrays.stream(offeredUnder).forEach(row -> Arrays.fill(row, -1));
        for (int c = 0; c <= hubs; c++) {
            int shared = c;
            SignatureTree.PairPredicate seenBefore = (u, v) -> {
                boolean seen = offeredUnder[u][v] >= 0;
                offeredUnder[u][v] = shared;
                offeredUnder[v][u] = shared;
                return seen;
            };
            assertThat(tree.anyPair(c, seenBefore, new AtomicLong())).isFalse();
        }
        for (int node = 0; node < nodes; node++) {
            int u = node;
            assertThat(offeredUnder[u])
                    .isEqualTo(IntStream.range(0, nodes)
                            .map(v -> u == v ? -1 : sharedHubs(layer, hubs, u, v))
                            .toArray());
        }
    }

    @Test
    void rulesOutARareNumberAmongDistinctSignaturesWithoutTryingAllPairs() {
        int people = 20_000;
        Layer layer = new Company(48, 0.65, Company.Audience.EVERYONE, false, Company.Groups.CHAIN)
                .snapshot(people, 1)
                .topology();
        SignatureTree tree = new SignatureTree(
                new Hubs(layer, 48, layer.nodeCount()),
                IntStream.range(48, layer.nodeCount()).toArray(),
                16);
        for (int rare : new int[] {1, 40}) {
            AtomicLong work = new AtomicLong();
            tree.anyPair(rare, (u, v) -> false, work);
            assertThat(work.get()).isLessThan(50L * people);
        }
    }

    private static int sharedHubs(Layer layer, int hubs, int u, int v) {
        return (int) IntStream.range(0, hubs)
                .filter(hub -> layer.find(u, hub) >= 0 && layer.find(v, hub) >= 0)
                .count();
    }
}
