package org.pearstreams.core.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.SnapshotBuilder;

class PackedNamesTest {
    private static final String UNITS = "0019AZaz0019AZaz0019AZaz0019AZaz0019AZaz=-,\" #;_\u00e9\u0661\0";

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void edgesAreWrittenAsTheirNamesWouldBeOneByOne() {
        SnapshotBuilder builder = new SnapshotBuilder();
        for (int i = 1; i < 20_000; i++) {
            builder.add(name(), name(), i);
        }
        Snapshot graph = builder.build();
        assertThat(PackedNames.of(graph)).contains(PackedNames.UNPACKED, 0x7aL << 56);

        assertThat(written(table -> table.edges(graph, graph::weight))).isEqualTo(written(table -> {
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                graph.ends(edge).forEach(table::text);
                table.number(graph.weight(edge)).endRow();
            }
        }));
    }

    private String name() {
        StringBuilder name = new StringBuilder();
        random.ints(random.nextInt(1, 11), 0, UNITS.length()).forEach(at -> name.append(UNITS.charAt(at)));
        return name.toString();
    }

    private static String written(Consumer<CsvTable> rows) {
        StringWriter out = new StringWriter();
        CsvTable table = new CsvTable(out, false, List.of("src", "dst", "weight"));
        rows.accept(table);
        table.flush();
        return out.toString();
    }
}
