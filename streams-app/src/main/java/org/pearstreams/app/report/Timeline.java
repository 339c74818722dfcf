package org.pearstreams.app.report;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.pearstreams.core.graph.EdgeEvent;

/** One graph's traffic, with its incidents above it and its time of learning behind it. */
final class Timeline {
    private static final int MOST_BARS = 180;
    private static final double TOP_SEVERITY = 5;

    /** Of the dots that would cover each other, the most severe is drawn. */
    private static final int COLUMNS = 200;

    private static final int ROWS = 10;

    private final List<IncidentLine> incidents;
    private final long learnedAt;
    private final Bars traffic;
    private long strays;

    /** @param incidents in order of opening */
    Timeline(TimeSample.Stretch events, long learnedAt, List<IncidentLine> incidents) {
        this.incidents = incidents;
        this.learnedAt = learnedAt;
        long from = incidents.stream().mapToLong(IncidentLine::openedAt).reduce(events.from(), Math::min);
        long to = incidents.stream().mapToLong(IncidentLine::openedAt).reduce(events.to(), Math::max);
        traffic = new Bars(from, to, Bars.stepOf((to - from) / MOST_BARS));
    }

    long from() {
        return traffic.from;
    }

    long to() {
        return traffic.to() - 1;
    }

    void add(EdgeEvent event) {
        strays += traffic.add(event.ts(), event.count()) ? 0 : 1;
    }

    /** @param ranks of the incidents that have a card, by their keys */
    String html(Map<List<String>, Integer> ranks, boolean learns) {
        return "<figure class=\"timeline\"><div class=\"plot\">"
                + (learns ? traffic.band("learning", from(), learnedAt) : "")
                + (incidents.isEmpty() ? "" : "<div class=\"dots\">" + dots(ranks) + "</div>")
                + traffic.html("traffic", "Events") + "</div>" + traffic.axis(5) + "<figcaption>"
                + (learns ? "<span><i class=\"key learning\"></i>Learning what is usual</span>" : "")
                + (incidents.isEmpty()
                        ? ""
                        : "<span><i class=\"key dot\"></i>An incident: the higher, the more severe. Click for its evidence</span>")
                + (strays == 0
                        ? ""
                        : Html.element("span", "Not drawn: " + Words.count(strays, "event") + " far from the rest"))
                + "</figcaption></figure>";
    }

    private String dots(Map<List<String>, Integer> ranks) {
        List<IncidentLine> worstFirst = incidents.stream()
                .sorted(Comparator.comparingDouble(line -> -line.severity()))
                .toList();
        double top =
                Math.max(3, Math.min(TOP_SEVERITY, Math.ceil(worstFirst.get(0).severity())));
        StringBuilder html = new StringBuilder();
        for (int level = 1; level <= top; level++) {
            html.append(String.format(
                    Locale.ROOT,
                    "<span class=\"level\" style=\"bottom:%.1f%%\">%s</span>",
                    100 * level / top,
                    level < top
                            ? level
                            : "severity " + level + (worstFirst.get(0).severity() > top ? " or more" : "")));
        }
        Set<Long> taken = new HashSet<>();
        for (IncidentLine line : worstFirst) {
            double left = traffic.percent(line.openedAt());
            double height = Math.min(1, line.severity() / top);
            Integer rank = ranks.get(line.key());
            if (taken.add(Math.round(left / 100 * COLUMNS) * (ROWS + 1) + Math.round(height * ROWS)) || rank != null) {
                html.append(String.format(
                        Locale.ROOT,
                        "<a class=\"dot\"%s style=\"left:%.2f%%;bottom:%.1f%%\" title=\"%s\"></a>",
                        rank == null ? "" : " href=\"#incident-" + rank + "\"",
                        left,
                        100 * height,
                        Html.text(Words.minute(line.openedAt()) + ": " + line.title())));
            }
        }
        return html.toString();
    }
}
