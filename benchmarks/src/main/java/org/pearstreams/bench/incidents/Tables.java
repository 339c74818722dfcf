package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;
import static org.pearstreams.bench.incidents.Message.HOUR;
import static org.pearstreams.bench.incidents.Message.MINUTE;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints outcomes as Markdown: three tables for each budget, with a row for each method, pooled over logs and seeds. */
final class Tables {
    private static final String NONE = "-";

    private record Column(String title, Function<List<Outcome>, String> cell) {}

    private final PrintWriter out;

    Tables(PrintWriter out) {
        this.out = out;
    }

    void print(List<Outcome> all) {
        grouped(all, Outcome::budget).forEach((budget, outcomes) -> {
            Map<String, List<Outcome>> methods = grouped(outcomes, Outcome::method);
            out.println("## Budget " + budget);
            out.println();
            table("Caught", methods, recallColumns(methods.values().iterator().next()));
            table("Median delay, of those caught", methods, delayColumns());
            table("Caught (others a week)", methods, logColumns(outcomes));
        });
        out.flush();
    }

    /** Every method met the same plants, so the titles count them in one method's outcomes. */
    private static List<Column> recallColumns(List<Outcome> ofOne) {
        List<Column> columns = new ArrayList<>();
        kinds().forEach((label, kind) ->
                columns.add(new Column(label + " (" + planted(ofOne, kind) + ")", each -> recall(each, kind))));
        columns.add(new Column("Incidents for each", Tables::alarmsForEach));
        columns.add(new Column("Others a week", Tables::othersAWeek));
        return columns;
    }

    private static List<Column> delayColumns() {
        List<Column> columns = new ArrayList<>();
        kinds().forEach((label, kind) -> columns.add(new Column(label, each -> delay(each, kind))));
        return columns;
    }

    private static List<Column> logColumns(List<Outcome> outcomes) {
        return grouped(outcomes, Outcome::log).keySet().stream()
                .map(log -> new Column(log, each -> {
                    List<Outcome> own = grouped(each, Outcome::log).getOrDefault(log, List.of());
                    return recall(own, any -> true) + " (" + othersAWeek(own) + ")";
                }))
                .toList();
    }

    private static Map<String, Predicate<Scenario>> kinds() {
        Map<String, Predicate<Scenario>> kinds = new LinkedHashMap<>();
        for (Scenario scenario : Scenario.values()) {
            kinds.put(scenario.label(), scenario::equals);
        }
        kinds.put("All", any -> true);
        return kinds;
    }

    private void table(String corner, Map<String, List<Outcome>> methods, List<Column> columns) {
        row(corner, columns.stream().map(Column::title));
        out.println("|" + String.join("", Collections.nCopies(1 + columns.size(), "---|")));
        methods.forEach((method, outcomes) ->
                row(method, columns.stream().map(column -> column.cell().apply(outcomes))));
        out.println();
    }

    private void row(String first, Stream<String> rest) {
        out.println(rest.collect(Collectors.joining(" | ", "| " + first + " | ", " |")));
    }

    private static String recall(List<Outcome> outcomes, Predicate<Scenario> kind) {
        long planted = planted(outcomes, kind);
        return planted == 0
                ? NONE
                : format("%.0f%%", 100.0 * catches(outcomes, kind).size() / planted);
    }

    private static String delay(List<Outcome> outcomes, Predicate<Scenario> kind) {
        long[] delays = catches(outcomes, kind).stream()
                .mapToLong(Judge.Catch::delay)
                .sorted()
                .toArray();
        if (delays.length == 0) {
            return NONE;
        }
        double median = (delays[(delays.length - 1) / 2] + delays[delays.length / 2]) / 2.0;
        if (median < HOUR) {
            return format("%.0f min", median / MINUTE);
        }
        return median < DAY ? format("%.1f h", median / HOUR) : format("%.1f d", median / DAY);
    }

    private static String alarmsForEach(List<Outcome> outcomes) {
        List<Judge.Catch> catches = catches(outcomes, any -> true);
        return catches.isEmpty()
                ? NONE
                : format("%.2f", catches.stream().collect(Collectors.averagingInt(Judge.Catch::alarms)));
    }

    private static String othersAWeek(List<Outcome> outcomes) {
        return format(
                "%.2f",
                outcomes.stream().mapToInt(Outcome::others).sum()
                        / outcomes.stream().mapToDouble(Outcome::weeks).sum());
    }

    private static long planted(List<Outcome> outcomes, Predicate<Scenario> kind) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.planted().stream())
                .filter(kind)
                .count();
    }

    private static List<Judge.Catch> catches(List<Outcome> outcomes, Predicate<Scenario> kind) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.catches().stream())
                .filter(caught -> kind.test(caught.scenario()))
                .toList();
    }

    private static <K> Map<K, List<Outcome>> grouped(List<Outcome> outcomes, Function<Outcome, K> key) {
        return outcomes.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
