package org.pearstreams.app.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.EdgeEvent;

/** Hands each of one graph's events to the charts of its two ends. */
final class Culprits {
    private static final class Culprit {
        final List<CulpritChart> charts = new ArrayList<>();

        /** When each contact was last met. Only kept where a chart needs it, as a hub has many. */
        @Nullable
        Map<String, Long> met;
    }

    private final Map<String, Culprit> byName = new HashMap<>();

    void watch(CulpritChart chart) {
        Culprit culprit = byName.computeIfAbsent(chart.culprit, name -> new Culprit());
        culprit.charts.add(chart);
        if (chart.needsContacts()) {
            culprit.met = new HashMap<>();
        }
    }

    void add(EdgeEvent event) {
        add(event, event.src(), event.dst());
        add(event, event.dst(), event.src());
    }

    private void add(EdgeEvent event, String end, String other) {
        Culprit culprit = byName.get(end);
        if (culprit != null) {
            Long last = culprit.met == null ? null : culprit.met.put(other, event.ts());
            boolean outOfTouch = last == null || event.ts() - last > CulpritChart.OUT_OF_TOUCH;
            culprit.charts.forEach(chart -> chart.add(event, outOfTouch));
        }
    }
}
