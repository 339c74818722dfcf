package org.pearstreams.core.io.internal.table;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.internal.field.HeaderMatch;
import org.pearstreams.core.io.internal.text.FileReport;
import org.pearstreams.core.io.internal.text.Lines;
import org.pearstreams.core.io.internal.text.ReadSettings;

/** The data rows of a delimited file: what remains without titles, header, comments and rows that cannot be split. */
public final class DelimitedTable {
    public final char delimiter;
    public final Heading heading;
    public final int width;

    private final Rows rows;
    private final FileReport report;

    public DelimitedTable(
            Lines lines, ReadSettings settings, FileReport report, Function<List<String>, HeaderMatch> words) {
        this.report = report;
        delimiter = settings.delimiter() != null
                ? settings.delimiter()
                : Delimiters.detect(lines, settings, cells -> words.apply(cells) == HeaderMatch.YES);
        heading = Heading.find(lines, delimiter, settings, report, words);
        Row header = heading.header();
        width = header == null ? Heading.usualWidth(heading.sample()) : header.width();
        rows = new Rows(lines::next, delimiter, settings);
    }

    public @Nullable Row next() {
        Row header = heading.header();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (row.fault() != null && header != null && row.line() < header.line()) {
                report.note(row.line(), "took this line for a title");
            } else if (row.fault() != null) {
                report.badRow(row.line(), row.fault());
            } else if (header != null
                    && row.line() > header.line()
                    && row.cells().equals(header.cells())) {
                report.noteOnce(row.line(), "left out a repeat of the header");
            } else if (row.line() >= heading.firstLine() && (!row.marked() || isData(row))) {
                return row;
            }
        }
        return null;
    }

    public boolean holdsLines() {
        return rows.holdsLines();
    }

    /** Decides whether a line such as {@code #general,bo} is a row or a comment. */
    private boolean isData(Row row) {
        Row header = heading.header();
        if (row.width() != width || (header != null && row.line() <= header.line())) {
            return false;
        }
        if (delimiter == ' ') {
            report.noteOnce(
                    row.line(),
                    "took this line and any like it for a comment; if ids start with # or %, give --comments none");
            return false;
        }
        if (header == null) {
            throw report.error(
                    row.line(),
                    "this may be a comment, or a row that starts with " + Text.quoted(row.cell(0))
                            + "; give --comments '#%' or --comments none");
        }
        report.noteOnce(
                row.line(), "took this line and any like it for a row; if they are comments, give --comments '#%'");
        return true;
    }

    /** Refuses a row with more cells than the table, or with fewer than are read. */
    public void checkWidth(Row row, int needed) {
        if (row.width() > width || row.width() < needed) {
            throw new BadRecordException(
                    BadRecordException.Reason.MALFORMED,
                    "the row has " + FileReport.counted(row.width(), "cell") + " between " + Delimiters.name(delimiter)
                            + ", not " + Math.max(width, needed) + ": "
                            + Text.quoted(String.join(String.valueOf(delimiter), row.cells())));
        }
    }
}
