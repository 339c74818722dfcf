package org.pearstreams.app.report;

import static org.pearstreams.app.report.FigureTable.decimal;
import static org.pearstreams.app.report.FigureTable.whole;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.analysis.FeatureScore;
import org.pearstreams.core.analysis.LayerPattern;
import org.pearstreams.core.analysis.Line;
import org.pearstreams.core.analysis.Patterns;

/**
 * What {@code pear patterns} says of a graph. It names no node.
 *
 * @param source the file's name, safe to print
 * @param features empty where they were not asked for
 */
public record PatternReport(String source, Patterns patterns, List<FeatureScore> features) {
    private static final String KEY = """
            Layer i holds the pairs of weight i or more, and CN counts a pair's common neighbours in it.
            FoWE is the share of edges that reach the next layer, and f0 that share at CN 0.
            FoAP is the share of all node pairs that are edges. The adjacency saturation is the least CN
            at which FoAP is 100%, and the weighty one the same for FoWE. R² is that of the line through
            FoWE by CN, and r the correlation of FoWE with FoAP, both up to the weighty saturation.
            """;
    private static final String FEATURES_TITLE = "How well each feature predicts a weight above 1";

    public String text() {
        return source + ": " + size() + "\n\n" + layerTable().text() + "\n" + key() + "\n" + wrap(powerLaw()) + "\n"
                + (features.isEmpty()
                        ? ""
                        : FEATURES_TITLE + ":\n\n" + featureTable().text() + "\n")
                + wrap(patterns.verdict().text());
    }

    public String json() {
        return ReportJson.pretty(tree());
    }

    /** A page that needs no network. It is made to be passed on, so it leaves out the file's folder. */
    public String html() {
        return Html.fill(
                ChartAssets.resource("web/patterns.html"),
                Map.of(
                        "source", Html.escape(source.substring(source.lastIndexOf(File.separatorChar) + 1)),
                        "size", size(),
                        "verdict", Html.escape(patterns.verdict().text()),
                        "layers", layerTable().html() + "\n" + Html.element("p", key()),
                        "powerLaw", Html.escape(powerLaw()),
                        "features",
                                features.isEmpty()
                                        ? ""
                                        : "<section>" + Html.element("h2", FEATURES_TITLE)
                                                + featureTable().html() + "</section>",
                        "data", tree().toString().replace("<", "\\u003c"),
                        "chartStyle", ChartAssets.style(),
                        "chartScript", ChartAssets.script()));
    }

    private ObjectNode tree() {
        ObjectNode tree = ReportJson.tree(patterns, ObjectNode.class);
        return features.isEmpty() ? tree : tree.set("features", ReportJson.tree(features, ArrayNode.class));
    }

    private String size() {
        return whole(patterns.nodes()) + " nodes, " + whole(patterns.edges())
                + (patterns.edges() == 1 ? " pair" : " pairs");
    }

    private String key() {
        int exactFrom = patterns.layers().stream()
                .mapToInt(LayerPattern::foapExactFrom)
                .max()
                .orElse(0);
        return KEY
                + (exactFrom == 0
                        ? ""
                        : "The graph is large, so FoAP below CN " + whole(exactFrom) + " may come from a sample.\n");
    }

    private FigureTable layerTable() {
        FigureTable table = new FigureTable(
                "Layer", "Edges", "FoWE", "f0", "Adjacency sat.", "at 99%", "Weighty sat.", "at 99%", "R²", "r");
        for (LayerPattern layer : patterns.layers()) {
            Line line = layer.line();
            table.row(
                    whole(layer.layer()),
                    whole(layer.edges()),
                    decimal(layer.fowe()),
                    decimal(layer.f0()),
                    whole(layer.adjacencySaturation()),
                    whole(layer.adjacencySaturation99()),
                    whole(layer.weightySaturation()),
                    whole(layer.weightySaturation99()),
                    decimal(line == null ? null : line.rSquared()),
                    decimal(layer.foapCorrelation()));
        }
        return table;
    }

    private FigureTable featureTable() {
        FigureTable table = new FigureTable("Feature", "Correlation", "AUC");
        features.forEach(score -> table.row(
                score.feature() + ": " + score.feature().title(), decimal(score.correlation()), decimal(score.auc())));
        return table;
    }

    private String powerLaw() {
        Patterns.PowerLaw law = patterns.powerLaw();
        return law == null
                ? "There is no power law to fit: it needs three layers that differ, each with f0 above 0."
                : "Across layers, f0 = a · FoWE^k fits with a = " + decimal(law.a()) + ", k = " + decimal(law.k())
                        + " and R² = " + decimal(law.rSquared())
                        + ". This describes the real layers; for -a and -k, follow the verdict.";
    }

    private static String wrap(String paragraph) {
        return paragraph.replaceAll("(.{1,94})( |$)", "$1\n");
    }
}
