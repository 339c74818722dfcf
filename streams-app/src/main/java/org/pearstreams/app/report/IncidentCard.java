package org.pearstreams.app.report;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;

/**
 * One incident with its evidence, as markup.
 *
 * @param rank 1 for the most severe
 * @param chart null if it names no node
 */
record IncidentCard(int rank, Evidence evidence, @Nullable CulpritChart chart) {
    private static final int ALERTS_IN_SIGHT = 3;
    private static final Map<String, String> KINDS = Map.of(
            "strangers", "Writes to strangers",
            "channel", "Busy new pair or ring",
            "surge", "Far above its own rate",
            "burst", "Sudden flood",
            "silence", "Fell silent",
            "heavy", "Busy for so few shared contacts",
            "node", "Its pairs do not fit the pattern",
            "class", "The graph's pattern is off");

    String html(boolean namesGraph) {
        IncidentLine line = evidence.line();
        String state = line.open()
                ? "still open at the end"
                : "resolved after " + Words.span(line.updatedAt() - line.openedAt());
        String when = (namesGraph ? "Graph " + Text.quoted(line.graph()) + " · " : "") + "Opened "
                + Words.minute(line.openedAt()) + ", " + state;
        return "<article id=\"incident-" + rank + "\">" + Html.element("h3", Text.printable(line.title()))
                + "<div class=\"facts\"><p>" + Html.text(when) + "</p>"
                + String.format(
                        Locale.ROOT,
                        "<p><b class=\"severity\">Severity %.1f</b> Of its kind, %s</p>",
                        line.severity(),
                        Words.rarity(line.severity()))
                + who() + alerts() + "</div>" + (chart == null ? "" : chart.html()) + "</article>\n";
    }

    private String who() {
        List<String> nodes = evidence.nodes();
        return "<h4>Who is involved</h4><p class=\"who\">"
                + (nodes.isEmpty()
                        ? "The graph as a whole"
                        : nodes.stream()
                                .map(node -> "<bdi>" + Html.text(node) + "</bdi>")
                                .collect(Collectors.joining(" ")))
                + "</p>";
    }

    private String alerts() {
        List<String> items = evidence.alerts().stream().map(IncidentCard::item).toList();
        int shown = items.size() <= ALERTS_IN_SIGHT + 1 ? items.size() : ALERTS_IN_SIGHT;
        long count = Math.max(items.size(), evidence.alertCount());
        return Html.element("h4", Words.count(count, "alert"))
                + list(items.subList(0, shown))
                + (shown == items.size()
                        ? ""
                        : "<details>"
                                + Html.element(
                                        "summary",
                                        (count > items.size() ? "The next " : "The other ") + (items.size() - shown))
                                + list(items.subList(shown, items.size())) + "</details>");
    }

    private static String list(List<String> items) {
        return "<ul>" + String.join("", items) + "</ul>";
    }

    private static String item(Evidence.Alert alert) {
        return "<li>" + Html.element("b", KINDS.getOrDefault(alert.kind(), "Alert")) + " "
                + Html.element("small", alert.kind() + ", from " + Words.minute(alert.openedAt())) + "<br>"
                + Html.text(reason(alert)) + "</li>";
    }

    /** The reasons of some kinds leave it to the record's other fields to say whom they are about. */
    private static String reason(Evidence.Alert alert) {
        String reason = alert.reason();
        String who = alert.nodes().stream().map(Text::quoted).collect(Collectors.joining(" and "));
        if (reason == null) {
            return who;
        }
        return alert.nodes().stream().map(Text::quoted).allMatch(reason::contains) ? reason : who + ": " + reason;
    }
}
