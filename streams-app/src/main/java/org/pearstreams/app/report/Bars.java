package org.pearstreams.app.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.pearstreams.core.io.Durations;

/** Events counted in equal steps of time, and their drawing. It stretches to any width, as its labels are not in the SVG. */
final class Bars {
    private static final List<Long> STEPS = Stream.of(
                    "1m", "2m", "5m", "15m", "30m", "1h", "2h", "3h", "6h", "12h", "1d", "2d", "3d", "7d", "14d", "30d")
            .map(step -> Durations.parse(step).toMillis())
            .toList();

    final long from;
    final long step;
    private final double[] counts;

    /** Covers both times, in bars that start at round ones. */
    Bars(long from, long to, long step) {
        this.from = Math.floorDiv(from, step) * step;
        this.step = step;
        counts = new double[(int) ((to - this.from) / step) + 1];
    }

    /** The shortest round step that is at least this long. */
    static long stepOf(long least) {
        return STEPS.stream().filter(step -> step >= least).findFirst().orElse((least / Words.DAY + 1) * Words.DAY);
    }

    long to() {
        return from + step * counts.length;
    }

    /** Says whether the time has a bar. */
    boolean add(long time, long count) {
        if (time < from || time >= to()) {
            return false;
        }
        counts[(int) ((time - from) / step)] += (double) count;
        return true;
    }

    /** A time's place, from 0 at the left edge to 100 at the right. */
    double percent(long time) {
        return Math.max(0, Math.min(100, 100 * ((double) time - (double) from) / (double) (to() - from)));
    }

    /** @param label plain text, which says what is counted */
    String html(String style, String label) {
        double most = Arrays.stream(counts).max().orElse(0);
        StringBuilder path = new StringBuilder();
        for (int bar = 0; bar < counts.length; bar++) {
            if (counts[bar] > 0) {
                // One event must show beside thousands.
                long height = Math.max(3, Math.round(100 * counts[bar] / most));
                path.append('M').append(bar).append(".1 100v-").append(height).append("h.8V100z");
            }
        }
        String scale = most == 0 ? "none" : String.format(Locale.ROOT, "up to %,.0f in %s", most, Words.span(step));
        return "<div class=\"bars " + style + "\"><p>" + Html.text(label) + ": <b>" + scale
                + "</b></p><svg aria-hidden=\"true\" preserveAspectRatio=\"none\" viewBox=\"0 0 " + counts.length
                + " 100\"><path d=\"" + path + "\"/></svg></div>";
    }

    /** A band behind the bars, or nothing if it lies outside them. */
    String band(String style, long start, long end) {
        return start >= to() || end < from
                ? ""
                : String.format(
                        Locale.ROOT,
                        "<div class=\"band %s\" style=\"left:%.2f%%;width:%.2f%%\"></div>",
                        style,
                        percent(start),
                        percent(end) - percent(start));
    }

    /** Times at even distances, from edge to edge. */
    String axis(int labels) {
        StringBuilder html = new StringBuilder("<div class=\"axis\">");
        for (int i = 0; i < labels; i++) {
            long time = from + (to() - from) / (labels - 1) * i;
            html.append(Html.element("span", to() - from > 7 * Words.DAY ? Words.day(time) : Words.minute(time)));
        }
        return html.append("</div>").toString();
    }
}
