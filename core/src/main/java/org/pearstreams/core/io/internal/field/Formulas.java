package org.pearstreams.core.io.internal.field;

/** Keeps an id from running as a formula in a spreadsheet, by an apostrophe that can be taken off again exactly. */
public final class Formulas {
    private static final String TRIGGERS = "=+-@\t\r\n\uff1d\uff0b\uff0d\uff20";

    private Formulas() {}

    public static String escape(String text) {
        return needsEscape(text) ? "'" + text : text;
    }

    public static String unescape(String cell) {
        return !cell.isEmpty() && cell.charAt(0) == '\'' && needsEscape(cell) ? cell.substring(1) : cell;
    }

    // Looks past apostrophes, so that an id which only looks escaped gets one more and comes back whole.
    private static boolean needsEscape(String text) {
        int at = 0;
        while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
            at++;
        }
        if (at == text.length() || TRIGGERS.indexOf(text.charAt(at)) < 0) {
            return false;
        }
        return text.charAt(at) != '-' || Values.digits(text.substring(at + 1)) == Values.NOT_DIGITS;
    }
}
