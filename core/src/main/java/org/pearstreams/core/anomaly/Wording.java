package org.pearstreams.core.anomaly;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import org.pearstreams.core.Internal;

/** Numbers as they read in a reason. */
@Internal
public final class Wording {
    private static final MathContext TWO_DIGITS = new MathContext(2);
    private static final int BILLION = 9;

    private Wording() {}

    /** Such as "1 event" or "2,000 events". */
    static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    static String contacts(int common) {
        return common == 0 ? "no shared contact" : count(common, "shared contact");
    }

    /** Such as "1 in 90,000". */
    static String odds(double score) {
        if (score >= BILLION) {
            return "less than 1 in a billion";
        }
        return "1 in " + number(Math.round(twoDigits(Math.pow(10, score)).doubleValue()));
    }

    static String percent(double share) {
        return twoDigits(100 * share).toPlainString() + "%";
    }

    public static String duration(Duration duration) {
        long seconds = duration.toSeconds();
        if (seconds < 120) {
            return count(seconds, "second");
        }
        return seconds < 7_200
                ? count(Math.round(seconds / 60.0), "minute")
                : count(Math.round(seconds / 3_600.0), "hour");
    }

    private static BigDecimal twoDigits(double value) {
        return BigDecimal.valueOf(value).round(TWO_DIGITS).stripTrailingZeros();
    }
}
