package org.pearstreams.core.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.pearstreams.core.Internal;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.Snapshot;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.io.internal.field.Formulas;
import org.pearstreams.core.io.internal.field.Values;

/**
 * Writes a table as CSV, cell by cell: {@code table.text(src).text(dst).number(3).endRow()}. Text that a spreadsheet
 * would run as a formula gets an apostrophe in front, which {@link EdgeFile} takes off again. Call {@link #flush} last.
 */
public final class CsvTable {
    private static final int CHUNK = 1 << 15;

    private final Writer out;
    private final boolean rawIds;
    private final int columns;
    private final StringBuilder pending = new StringBuilder();
    private int column;

    /** Starts a table with its header. With {@code rawIds}, no formula is escaped. */
    public CsvTable(Writer out, boolean rawIds, List<String> header) {
        this.out = out;
        this.rawIds = rawIds;
        columns = header.size();
        header.forEach(this::text);
        endRow();
    }

    public CsvTable text(String text) {
        String cell = rawIds ? text : Formulas.escape(text);
        if (needsQuotes(cell)) {
            next().append('"').append(cell.replace("\"", "\"\"")).append('"');
        } else {
            next().append(cell);
        }
        return this;
    }

    /** Writes a row for each edge: the names of its ends, the lesser first, and its number. */
    @Internal
    public void edges(Snapshot graph, IntToLongFunction numberOfEdge) {
        long[] packed = PackedNames.of(graph);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            long a = packed[graph.source(edge)];
            long b = packed[graph.target(edge)];
            if (a == PackedNames.UNPACKED || b == PackedNames.UNPACKED) {
                List<String> ends = graph.ends(edge);
                text(ends.get(0)).text(ends.get(1));
            } else {
                PackedNames.append(Math.min(a, b), next());
                PackedNames.append(Math.max(a, b), next());
            }
            number(numberOfEdge.applyAsLong(edge)).endRow();
        }
    }

    public CsvTable number(long value) {
        next().append(value);
        return this;
    }

    /** Writes enough digits to read the same number back. NaN is an empty cell. */
    public CsvTable number(double value) {
        if (Double.isNaN(value)) {
            return empty();
        }
        if (value == Math.rint(value) && Math.abs(value) <= Weights.MAX) {
            return number((long) value);
        }
        next().append(value);
        return this;
    }

    /** Writes a time in ISO-8601. {@link EdgeEvent#NO_TIME} is an empty cell. */
    public CsvTable time(long epochMillis) {
        return epochMillis == EdgeEvent.NO_TIME
                ? empty()
                : text(Instant.ofEpochMilli(epochMillis).toString());
    }

    public CsvTable empty() {
        next();
        return this;
    }

    public void endRow() {
        if (column != columns) {
            throw new IllegalStateException("a row of " + column + " cells in a table of " + columns + " columns");
        }
        column = 0;
        pending.append('\n');
        if (pending.length() >= CHUNK) {
            flush();
        }
    }

    public void flush() {
        try {
            out.append(pending).flush();
            pending.setLength(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private StringBuilder next() {
        return column++ == 0 ? pending : pending.append(',');
    }

    // More than RFC 4180 asks: readers trim bare cells, skip comments, and in many locales split at semicolons.
    private static boolean needsQuotes(String cell) {
        if (cell.isEmpty()) {
            return false;
        }
        char first = cell.charAt(0);
        if (first == '#'
                || first == '%'
                || Values.isPadding(first)
                || Values.isPadding(cell.charAt(cell.length() - 1))) {
            return true;
        }
        for (int i = 0; i < cell.length(); i++) {
            char unit = cell.charAt(i);
            if (unit < ' ' || unit == ',' || unit == '"' || unit == ';') {
                return true;
            }
        }
        return false;
    }
}
