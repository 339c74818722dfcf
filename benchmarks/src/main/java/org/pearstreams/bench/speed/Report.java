package org.pearstreams.bench.speed;

import java.util.List;
import java.util.Locale;

/** Rows of a Markdown table, printed as they are measured. */
final class Report {
    private Report() {}

    static void heading() {
        System.out.println("| What | Ours | Beside | Result |\n|---|---|---|---|");
    }

    static void row(String what, String ours, String beside, String result) {
        System.out.println("| " + String.join(" | ", what, ours, beside, result) + " |");
    }

    static String seconds(double seconds) {
        return seconds < 1 ? number(seconds * 1000) + " ms" : number(seconds) + " s";
    }

    static String times(double ratio) {
        return number(ratio) + "×";
    }

    /** About three significant digits. */
    static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    static double since(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e9;
    }

    static double quantile(List<Double> values, double share) {
        return values.stream()
                .sorted()
                .skip((long) Math.ceil(share * values.size()) - 1)
                .findFirst()
                .orElseThrow();
    }

    static void besideRelease(String what, double ours, double theirs) {
        row(what, seconds(ours), "the release, " + seconds(theirs), times(theirs / ours) + " as fast");
    }
}
