package org.pearstreams.app.report;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** A replay's figures as people say them. Times are in UTC, as in the records. */
final class Words {
    static final long MINUTE = Duration.ofMinutes(1).toMillis();
    static final long HOUR = Duration.ofHours(1).toMillis();
    static final long DAY = Duration.ofDays(1).toMillis();

    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter DATE_AND_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT).withZone(ZoneOffset.UTC);

    private Words() {}

    static String count(long number, String thing) {
        return String.format(Locale.ROOT, "%,d %s%s", number, thing, number == 1 ? "" : "s");
    }

    static String day(long time) {
        return DATE.format(Instant.ofEpochMilli(time));
    }

    static String minute(long time) {
        return DATE_AND_TIME.format(Instant.ofEpochMilli(time));
    }

    /** In the largest unit that leaves at least two, or exactly one. */
    static String span(long millis) {
        long unit = millis >= 2 * DAY || millis == DAY ? DAY : millis >= 2 * HOUR || millis == HOUR ? HOUR : MINUTE;
        return count(Math.round((double) millis / unit), unit == DAY ? "day" : unit == HOUR ? "hour" : "minute");
    }

    /** A severity is an estimate from a tail, so it is rounded hard, and not followed past ten years. */
    static String rarity(double severity) {
        double days = Math.pow(10, severity);
        if (days > 3650) {
            return "less than once in 10 years";
        }
        double unit = days < 14 ? 1 : days < 60 ? 7 : days < 330 ? 30.4 : 365;
        String name = days < 14 ? "day" : days < 60 ? "week" : days < 330 ? "month" : "year";
        long number = Math.round(days / unit);
        return number <= 1 ? "about once a " + name : "about once in " + count(number, name);
    }
}
