package org.pearstreams.core.io.internal.edges;

import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pearstreams.core.Text;
import org.pearstreams.core.io.EpochUnit;
import org.pearstreams.core.io.internal.field.Role;
import org.pearstreams.core.io.internal.field.Values;
import org.pearstreams.core.io.internal.table.DelimitedTable;
import org.pearstreams.core.io.internal.table.Row;
import org.pearstreams.core.io.internal.text.FileReport;
import org.pearstreams.core.io.internal.time.DateText;
import org.pearstreams.core.io.internal.time.Times;

/** Tells the columns of a file without names by their values, and stops where they could mean two things. */
final class ColumnGuess {
    // As seconds since 1970, March 1973. Hardly any pair has so many events.
    private static final double EPOCH = 1e8;

    // Ten-digit phone numbers mostly fall later, as seconds.
    private static final long YEAR_2070 = 3_155_760_000_000L;

    private enum Content {
        WEIGHT,
        TIME,
        NUMBER,
        TEXT
    }

    private ColumnGuess() {}

    static Map<Role, Integer> of(DelimitedTable table, FileReport report) {
        List<Row> rows = table.heading.sample().stream()
                .filter(row -> row.width() == table.width)
                .toList();
        Row first = table.heading.sample().get(0);
        // A table in a spreadsheet need not start in its first column.
        List<Integer> used = IntStream.range(0, table.width)
                .filter(column ->
                        rows.stream().anyMatch(row -> !row.cell(column).isEmpty()))
                .boxed()
                .toList();
        if (used.size() < 2) {
            throw report.error(
                    first.line(),
                    "found no two columns in " + Text.quoted(String.join(" ", first.cells()))
                            + "; an edge needs two nodes, or else give --delimiter");
        }
        if (used.size() > 4) {
            throw report.error(
                    first.line(),
                    "there are " + used.size()
                            + " columns and no known header; give --columns, as src,dst,ts with - for a column to ignore");
        }
        int src = used.get(0);
        int dst = used.get(1);
        if (most(rows, src, DateText::isDate) || (used.size() > 2 && isTimeBeside(rows, src, dst))) {
            throw report.error(
                    first.line(),
                    "the first column, with " + Text.quoted(first.cell(src))
                            + ", may be a time or a node; give --columns, as ts,src,dst or src,dst,weight");
        }
        if (most(rows, dst, DateText::isDate)) {
            throw report.error(first.line(), "the second column holds dates; give --columns, as src,ts,dst");
        }
        Map<Role, Integer> roles = new EnumMap<>(Map.of(Role.SRC, src, Role.DST, dst));
        if (used.size() == 2) {
            return roles;
        }
        Content third = content(rows, used.get(2));
        if (used.size() == 3 && (third == Content.WEIGHT || third == Content.TIME)) {
            roles.put(third == Content.WEIGHT ? Role.COUNT : Role.TS, used.get(2));
        } else if (used.size() == 4
                && (third == Content.WEIGHT || third == Content.NUMBER)
                && content(rows, used.get(3)) == Content.TIME) {
            roles.put(Role.COUNT, used.get(2));
            roles.put(Role.TS, used.get(3));
        } else if (used.size() == 4) {
            throw report.error(
                    first.line(),
                    "cannot tell what the third and fourth columns hold; give --columns, as src,dst,weight,ts or src,dst,ts,-");
        } else {
            throw report.error(
                    first.line(),
                    "the third column, with " + Text.quoted(first.cell(used.get(2)))
                            + (third == Content.TEXT
                                    ? ", is neither a weight nor a time; give --columns, as src,dst,- to ignore it"
                                    : ", may be a weight or a time; give --columns src,dst,weight or --columns src,dst,ts"));
        }
        return roles;
    }

    /** Large numbers are ids if the next column has them too. Rising numbers beside words are a time or a row number. */
    private static boolean isTimeBeside(List<Row> rows, int column, int next) {
        Predicate<String> large = cell -> number(cell) >= EPOCH || FileTimes.isCompactDate(cell);
        if (most(rows, column, large)) {
            return !most(rows, next, large)
                    || (rises(numbers(rows, column))
                            && !rises(numbers(rows, next + 1))
                            && content(rows, next + 1) == Content.TIME
                            && !most(rows, next + 1, DateText::isDate));
        }
        double[] values = numbers(rows, column);
        return values.length >= 20
                && rises(values)
                && Arrays.stream(values).distinct().count() == values.length
                && content(rows, next + 1) != Content.TIME
                && !most(rows, next + 1, cell -> number(cell) == 1);
    }

    private static Content content(List<Row> rows, int column) {
        if (most(rows, column, cell -> DateText.isDate(cell) || FileTimes.isCompactDate(cell))) {
            return Content.TIME;
        }
        double[] values = Arrays.stream(numbers(rows, column))
                .filter(value -> !Double.isNaN(value))
                .toArray();
        if (2 * values.length < rows.size() || values.length == 0) {
            return Content.TEXT;
        }
        boolean rises = rises(values);
        Arrays.sort(values);
        double median = values[(values.length - 1) / 2];
        double largest = values[values.length - 1];
        if (values[values.length / 10] >= EPOCH) {
            long millis = new Times(EpochUnit.AUTO, ZoneOffset.UTC).millis((long) median);
            boolean likely = millis <= YEAR_2070 && (median >= 5 * EPOCH || values.length >= 20);
            return likely ? Content.TIME : Content.NUMBER;
        }
        if (values[0] == 1 && largest == 1) {
            return Content.WEIGHT;
        }
        if (rises) {
            // No weight is 0, so a column that climbs from there is a clock.
            return values[0] == 0 && largest >= 1000 ? Content.TIME : Content.NUMBER;
        }
        // Counts crowd at the low end. Times in no order spread over their range.
        return median <= 10 || (median <= 1000 && 4 * median <= largest) ? Content.WEIGHT : Content.NUMBER;
    }

    private static double[] numbers(List<Row> rows, int column) {
        return rows.stream().mapToDouble(row -> number(row.cell(column))).toArray();
    }

    private static boolean rises(double[] values) {
        return IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
    }

    private static boolean most(List<Row> rows, int column, Predicate<String> test) {
        return 2 * rows.stream().filter(row -> test.test(row.cell(column))).count() > rows.size();
    }

    private static double number(String cell) {
        long plain = Values.digits(cell);
        if (plain != Values.NOT_DIGITS) {
            return (double) plain;
        }
        BigDecimal number = Values.decimal(cell.replace(',', '.'));
        return number == null ? Double.NaN : number.doubleValue();
    }
}
