package org.pearstreams.core.io.internal.field;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.graph.Weights;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;

/** Ids, counts and operations, read by the same rules from records and from rows. */
public final class Values {
    public static final long NOT_DIGITS = -1;

    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?([0-9]{1,40}(\\.[0-9]{0,40})?|\\.[0-9]{1,40})([eE][+-]?[0-9]{1,3})?");

    private Values() {}

    public static String id(String name, String text, int maxBytes) {
        if (text.isEmpty()) {
            throw new BadRecordException(Reason.BAD_ID, name + " is empty");
        }
        long bytes = text.length();
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (unit < 0x80) {
                continue;
            }
            bytes += unit < 0x800 ? 1 : 2;
            if (Character.isSurrogate(unit)) {
                if (text.codePointAt(i) == unit) {
                    throw new BadRecordException(
                            Reason.BAD_ID, name + " " + Text.quoted(text) + " is not valid Unicode");
                }
                i++;
            }
        }
        if (bytes > maxBytes) {
            throw new BadRecordException(
                    Reason.BAD_ID,
                    name + " " + Text.quoted(text) + " has " + bytes + " bytes, and the limit is " + maxBytes);
        }
        return text;
    }

    /** The value of 1 to 18 digits, which is what nearly every number is; else {@link #NOT_DIGITS}. */
    public static long digits(String text) {
        if (text.isEmpty() || text.length() > 18) {
            return NOT_DIGITS;
        }
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return NOT_DIGITS;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** The number, or null. Its digits and exponent are bounded, so that no arithmetic on it is slow. */
    public static @Nullable BigDecimal decimal(String text) {
        return DECIMAL.matcher(text).matches() ? new BigDecimal(text) : null;
    }

    /**
     * A whole number from 1 up. With {@code round}, the nearest one, which may be 0.
     *
     * @param advice what to add to the message about a fraction
     */
    public static long count(String text, boolean round, String advice) {
        long plain = digits(text);
        if (plain >= 1 && plain <= Weights.MAX) {
            return plain;
        }
        BigDecimal number = decimal(text);
        if (number == null) {
            throw badCount(text, "is not a number");
        }
        if (number.signum() < 0 || (number.signum() == 0 && !round)) {
            throw badCount(text, "must be positive");
        }
        if (number.compareTo(BigDecimal.valueOf(Weights.MAX)) > 0) {
            throw badCount(text, "is above the limit of " + Weights.MAX);
        }
        BigDecimal whole = number.setScale(0, RoundingMode.HALF_UP);
        if (!round && whole.compareTo(number) != 0) {
            throw badCount(text, "must be a whole number" + advice);
        }
        return whole.longValue();
    }

    public static Op op(String text) {
        if (text.equalsIgnoreCase("insert")) {
            return Op.INSERT;
        }
        if (text.equalsIgnoreCase("delete")) {
            return Op.DELETE;
        }
        throw new BadRecordException(Reason.BAD_OP, "op " + Text.quoted(text) + " must be insert or delete");
    }

    public static BadRecordException badCount(String text, String fault) {
        return new BadRecordException(Reason.BAD_COUNT, "count " + Text.quoted(text) + " " + fault);
    }

    /** What our reader trims from the ends of a cell that has no quotes. */
    public static boolean isPadding(char unit) {
        return unit == ' ' || unit == '\t' || unit == '\u00a0' || unit == '\ufeff';
    }
}
