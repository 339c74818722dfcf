package org.pearstreams.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Figures under a header, for a terminal or a page. The first column is aligned left and the others right. */
final class FigureTable {
    private static final String NONE = "-";

    private final List<List<String>> rows = new ArrayList<>();

    FigureTable(String... header) {
        row(header);
    }

    void row(String... cells) {
        rows.add(List.of(cells));
    }

    static String whole(@Nullable Integer value) {
        return value == null ? NONE : String.format(Locale.ROOT, "%,d", value);
    }

    static String decimal(@Nullable Double value) {
        return value == null ? NONE : String.format(Locale.ROOT, "%.3f", value).replace("-0.000", "0.000");
    }

    String text() {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElseThrow())
                .toArray();
        StringBuilder out = new StringBuilder();
        for (List<String> row : rows) {
            out.append(row.get(0)).append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                out.append(" ".repeat(2 + widths[column] - row.get(column).length()))
                        .append(row.get(column));
            }
            out.append('\n');
        }
        return out.toString();
    }

    String html() {
        StringBuilder out = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table>\n");
        for (int i = 0; i < rows.size(); i++) {
            String tag = i == 0 ? "th" : "td";
            out.append("<tr>");
            rows.get(i).forEach(cell -> out.append(Html.element(tag, cell)));
            out.append("</tr>\n");
        }
        return out.append("</table></div>").toString();
    }
}
