package org.pearstreams.app.report;

import static org.pearstreams.app.report.FigureTable.decimal;
import static org.pearstreams.app.report.FigureTable.whole;

import java.util.Locale;
import org.pearstreams.core.analysis.LabelStudy;

/** What {@code pear communities --labels} says. */
public record CommunityReport(LabelStudy.Result result) {
    public String text() {
        FigureTable table = new FigureTable("Agreement", "Unweighted", "Weighted", "Gain");
        for (LabelStudy.Outcome outcome : result.algorithms()) {
            String name = outcome.algorithm().name().toLowerCase(Locale.ROOT);
            row(table, name + " ARI", outcome.ari());
            row(table, name + " NMI", outcome.nmi());
        }
        return table.text() + "\n" + whole(result.labelledNodes()) + " of " + whole(result.nodes())
                + " nodes have a label. 1 is a perfect match.\n"
                + (result.runs() == 1
                        ? ""
                        : "Each figure is the mean and standard deviation over " + whole(result.runs()) + " seeds.\n");
    }

    public String json() {
        return ReportJson.pretty(result);
    }

    private static void row(FigureTable table, String name, LabelStudy.Measure measure) {
        table.row(name, cell(measure.unweighted()), cell(measure.weighted()), cell(measure.gain()));
    }

    private static String cell(LabelStudy.Spread spread) {
        return decimal(spread.mean()) + (spread.deviation() == null ? "" : " ± " + decimal(spread.deviation()));
    }
}
