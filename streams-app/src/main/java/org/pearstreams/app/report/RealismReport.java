package org.pearstreams.app.report;

import static org.pearstreams.app.report.FigureTable.decimal;
import static org.pearstreams.app.report.FigureTable.whole;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.analysis.Distances;
import org.pearstreams.core.analysis.Realism;

/** What {@code pear compare} says. */
public record RealismReport(Realism.Comparison comparison) {
    private static final String KEY = """
            Layer i holds the pairs of weight i or more. Each distance is 0 where two layers are alike.
            KSCN compares common neighbours, KSND degrees and DACC mean clustering (each at most 1),
            NetSimile seven node features (at most 35), and Motifs three-node subgraphs (at most 2).
            """;

    public String text() {
        FigureTable table =
                new FigureTable("Layer", "Real edges", "Generated", "KSCN", "KSND", "DACC", "NetSimile", "Motifs");
        StringBuilder notes = new StringBuilder();
        for (Realism.LayerComparison layer : comparison.layers()) {
            row(
                    table,
                    whole(layer.layer()),
                    whole(layer.realEdges()),
                    whole(layer.generatedEdges()),
                    layer.distances());
        }
        row(table, "Mean", "", "", comparison.mean());
        firstLayer(layer -> layer.realEdges() > 0 && layer.generatedEdges() == 0)
                .ifPresent(i -> notes.append(
                        "The generated layers from " + i + " on are empty, and count as the largest distances.\n"));
        firstLayer(layer -> layer.realEdges() == 0)
                .ifPresent(i ->
                        notes.append("The real layers from " + i + " on are empty, and are left out of the mean.\n"));
        return table.text() + "\n" + KEY + notes;
    }

    public String json() {
        return ReportJson.pretty(comparison);
    }

    private Optional<Integer> firstLayer(Predicate<Realism.LayerComparison> test) {
        return comparison.layers().stream()
                .filter(test)
                .map(Realism.LayerComparison::layer)
                .findFirst();
    }

    private static void row(
            FigureTable table, String name, String real, String generated, @Nullable Distances distances) {
        Function<ToDoubleFunction<Distances>, String> cell =
                figure -> decimal(distances == null ? null : figure.applyAsDouble(distances));
        table.row(
                name,
                real,
                generated,
                cell.apply(Distances::kscn),
                cell.apply(Distances::ksnd),
                cell.apply(Distances::dacc),
                cell.apply(Distances::netSimile),
                cell.apply(Distances::motifs));
    }
}
