package org.pearstreams.core.layers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.core.assign.Pear;
import org.pearstreams.core.assign.PearParameters;
import org.pearstreams.core.graph.Company;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.NaiveGraph;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.layers.SaturationSearch.Tuning;

class SaturationSearchTest {
    private static final long MOST_STEPS_PER_EDGE = 80;

    @Property(tries = 300, seed = "4")
    void anyTuningEqualsCountingAllPairs(@ForAll long seed) {
        assertExact(NaiveGraph.random(seed, seed % 4 == 0 ? 120 : 25), new SplittableRandom(seed));
    }

    @Property(tries = 300, seed = "5")
    void anyTuningEqualsCountingAllPairsInACompany(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        assertExact(Company.random(random, seed % 8 == 0 ? 80 : 10).naive(random.nextInt(5, 70), seed), random);
    }

    private static void assertExact(NaiveGraph naive, SplittableRandom random) {
        Layer layer = naive.snapshot().topology();
        OptionalInt expected = naive.adjacencySaturation();
        assertThat(Saturation.adjacency(layer)).isEqualTo(expected);
        for (int most : new int[] {2, 6, 12, 30, 150}) {
            int hubs = Math.min(layer.nodeCount(), random.nextInt(most + 1));
            Tuning tuning = new Tuning(random.nextInt(2), random.nextInt(3) / 2, pays -> hubs, random.nextInt(1, 4));
            assertThat(new SaturationSearch(layer, CnClasses.of(layer), tuning).run(random.nextInt(1, 4)))
                    .as("%s, %d hubs", tuning, hubs)
                    .isEqualTo(expected);
        }
    }

    // Walking the paths through the hubs would take thousands of steps for each edge.
    @ParameterizedTest
    @CsvSource({
        "1, 1, EVERYONE, false, TEAMS",
        "3, 1, EVERYONE, true, MIXED_TEAMS",
        "2, 1, EVERYONE, false, CHAIN",
        "6, 0.8, STRETCHES, true, OVERLAPPING_TEAMS",
        "12, 0.5, EVERYONE, false, MIXED_TEAMS",
        "24, 0.9, EVERYONE, false, TEAMS",
        "40, 0.5, EVERYONE, false, OVERLAPPING_TEAMS",
        "40, 0.2, EVERYONE, true, CHAIN",
        "30, 1, DEPARTMENTS, true, TEAMS",
        "80, 0.9, DEPARTMENTS, false, MIXED_TEAMS"
    })
    void workStaysInProportionToTheEdgesInRealAndGeneratedLayers(
            int hubs, double share, Company.Audience audience, boolean linked, Company.Groups groups) {
        for (int people : new int[] {3_000, 24_000}) {
            Snapshot real = new Company(hubs, share, audience, linked, groups).snapshot(people, 1);
            Snapshot generated = real.withWeights(Pear.assign(real, new PearParameters(0.7, 1.3, 3, 0))::weight);
            for (Layer layer :
                    List.of(real.layer(1), real.layer(2), real.layer(3), generated.layer(2), generated.layer(3))) {
                SaturationSearch search = new SaturationSearch(layer, CnClasses.of(layer), Tuning.USUAL);
                search.run(1);
                assertThat(search.work())
                        .as("%d people", people)
                        .isLessThanOrEqualTo(MOST_STEPS_PER_EDGE * layer.size());
            }
        }
    }
}
