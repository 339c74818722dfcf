package org.pearstreams.app.report;

import java.util.List;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * The events of an incident's leading culprit, around it and for about three times as long before. Those that its
 * strongest alert is about get a scale of their own, as a busy node's other events would hide them.
 */
final class CulpritChart {
    static final long OUT_OF_TOUCH = 30 * Words.DAY;

    private static final int BARS_BEFORE = 42;
    private static final int BARS_DURING = 14;
    private static final int BARS_AFTER = 6;

    private enum Focus {
        SENT,
        RECEIVED,
        PAIR,
        STRANGERS
    }

    final String culprit;
    private final IncidentLine incident;
    private final Focus focus;
    private final String partner;
    private final Bars focused;
    private final Bars all;

    /** For an incident that names a node and has an alert. */
    CulpritChart(Evidence evidence, Timeline graph) {
        incident = evidence.line();
        culprit = evidence.nodes().get(0);
        Evidence.Alert lead = evidence.alerts().get(0);
        List<String> ends = lead.nodes();
        partner = ends.size() == 2 && ends.contains(culprit) ? ends.get(1 - ends.indexOf(culprit)) : "";
        if (!partner.isEmpty()) {
            focus = Focus.PAIR;
        } else if (lead.kind().equals("strangers")) {
            focus = Focus.STRANGERS;
        } else {
            focus = lead.subject().equals(List.of("receiver", culprit)) ? Focus.RECEIVED : Focus.SENT;
        }

        long start = Math.min(lead.since(), incident.openedAt());
        long end = Math.max(lead.peakAt(), incident.openedAt());
        // Bars as short as a quick incident would leave too little of the time before to show what is usual.
        long shortest = Math.min(shortestStep(lead.kind()), (start - graph.from()) / BARS_BEFORE);
        long step = Bars.stepOf(Math.max(shortest, (end - start) / BARS_DURING));
        long from = Math.min(start, Math.max(graph.from(), start - BARS_BEFORE * step));
        long to = Math.max(end, Math.min(graph.to(), end + BARS_AFTER * step));
        focused = new Bars(from, to, step);
        all = new Bars(from, to, step);
    }

    boolean needsContacts() {
        return focus == Focus.STRANGERS;
    }

    /** Takes an event from or to the culprit. */
    void add(EdgeEvent event, boolean outOfTouch) {
        boolean sent = event.src().equals(culprit);
        boolean matters = switch (focus) {
            case SENT -> sent;
            case RECEIVED -> !sent;
            case PAIR -> partner.equals(sent ? event.dst() : event.src());
            case STRANGERS -> sent && outOfTouch;
        };
        if (all.add(event.ts(), event.count()) && matters) {
            focused.add(event.ts(), focus == Focus.STRANGERS ? 1 : event.count());
        }
    }

    String html() {
        String name = Text.quoted(culprit);
        String label = switch (focus) {
            case SENT -> "Sent by " + name;
            case RECEIVED -> "Received by " + name;
            case PAIR -> "Between " + name + " and " + Text.quoted(partner);
            case STRANGERS -> "New or long-idle contacts that " + name + " wrote to";
        };
        return "<figure><div class=\"plot\">"
                + all.band(
                        "during",
                        Math.floorDiv(incident.openedAt(), all.step) * all.step,
                        incident.open() ? all.to() : (Math.floorDiv(incident.updatedAt(), all.step) + 1) * all.step)
                + focused.html("focus", label) + all.html("rest", "All to or from " + name) + "</div>" + all.axis(2)
                + "<figcaption><i class=\"key during\"></i>While the incident was open</figcaption></figure>";
    }

    private static long shortestStep(String kind) {
        return switch (kind) {
            case "burst" -> Words.HOUR;
            case "heavy", "node" -> 3 * Words.DAY;
            default -> 12 * Words.HOUR;
        };
    }
}
