package org.pearstreams.core.io.internal.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.ZoneId;
import org.pearstreams.core.Text;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.EpochUnit;
import org.pearstreams.core.io.internal.field.Values;

/** Reads event times, as milliseconds since 1970. */
public record Times(EpochUnit unit, ZoneId zone, DateText.Order order) {
    // The years 1 to 9999, which ISO-8601 can write.
    public static final long MIN = -62_135_596_800_000L;
    public static final long MAX = 253_402_300_799_999L;

    /** For records, each of which stands alone: nothing there can show whether the day or the month is first. */
    public Times(EpochUnit unit, ZoneId zone) {
        this(unit, zone, (text, first, second) -> {
            throw bad(text, "may have the day or the month first; send ISO-8601");
        });
    }

    public long parse(String text) {
        long millis = millis(text);
        if (millis < MIN || millis > MAX) {
            throw bad(text, "is outside the years 1 to 9999");
        }
        return millis;
    }

    /** For a number from 0 up. The result may be past {@link #MAX}. */
    public long millis(long number) {
        return switch (unit.of(number)) {
            case AUTO, SECONDS -> Math.min(number, MAX) * 1000;
            case MILLIS -> number;
            case MICROS -> number / 1000;
            case NANOS -> number / 1_000_000;
        };
    }

    private long millis(String text) {
        long plain = Values.digits(text);
        if (plain != Values.NOT_DIGITS) {
            return millis(plain);
        }
        try {
            long date = DateText.parse(text, zone, order);
            if (date != DateText.NOT_A_DATE) {
                return date;
            }
        } catch (DateTimeException e) {
            throw bad(text, "is not on the calendar");
        }
        BigDecimal number = Values.decimal(text.replace(',', '.'));
        if (number == null || (text.indexOf(',') >= 0 && text.indexOf(',') < 4)) {
            throw bad(text, "is neither a date, such as 2024-01-31T09:30:00Z, nor a number since 1970");
        }
        int shift = switch (unit.of(clamped(number))) {
            case AUTO, SECONDS -> 3;
            case MILLIS -> 0;
            case MICROS -> -3;
            case NANOS -> -6;
        };
        return clamped(number.movePointRight(shift));
    }

    private static long clamped(BigDecimal number) {
        BigDecimal most = BigDecimal.valueOf(Long.MAX_VALUE);
        return number.min(most)
                .max(most.negate())
                .setScale(0, RoundingMode.FLOOR)
                .longValue();
    }

    public static BadRecordException bad(String text, String fault) {
        return new BadRecordException(Reason.BAD_TIME, "time " + Text.quoted(text) + " " + fault);
    }
}
