package org.pearstreams.core.layers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;

class SaturationTest {
    @Test
    void weightySaturationIsTheLeastClassThatIsAllWeighty() {
        // a-b has two common neighbours, the other sides of its triangles one, and d-e none.
        Snapshot graph = new SnapshotBuilder()
                .add("a", "b", 2)
                .add("a", "c", 2)
                .add("b", "c", 1)
                .add("a", "d", 2)
                .add("b", "d", 2)
                .add("d", "e", 1)
                .build();
        assertThat(Saturation.weighty(graph.topology(), edge -> graph.weight(edge) > 1))
                .hasValue(2);
        assertThat(Saturation.weighty(graph.topology(), edge -> false)).isEmpty();
    }

    // At these sizes a quadratic search would never end.
    @Test
    void twoLinkedHubsWithAMillionSharedNeighborsSaturateAtOne() {
        SnapshotBuilder builder = new SnapshotBuilder().add("hub1", "hub2", 1);
        for (int leaf = 0; leaf < 1_000_000; leaf++) {
            builder.add("hub1", "n" + leaf, 1).add("hub2", "n" + leaf, 1);
        }
        assertThat(Saturation.adjacency(builder.build().topology())).hasValue(1);
    }

    @Test
    void sharedNeighborsThatAreNotTwinsAreSettledByTheProbes() {
        SnapshotBuilder builder = new SnapshotBuilder().add("hub1", "hub2", 1);
        for (int leaf = 0; leaf < 300_000; leaf++) {
            builder.add("hub1", "n" + leaf, 1).add("hub2", "n" + leaf, 1).add("n" + leaf, "own" + leaf, 1);
        }
        assertThat(Saturation.adjacency(builder.build().topology())).hasValue(300_000);
    }
}
