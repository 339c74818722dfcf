package org.pearstreams.core.anomaly;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.pearstreams.core.Internal;
import org.pearstreams.core.Text;

/** Numbers and bursts as they read in a finding. */
@Internal
public final class Wording {
    private static final MathContext TWO_DIGITS = new MathContext(2);
    private static final int BILLION = 9;

    private Wording() {}

    /** Such as "1 event" or "2,000 events". */
    public static String count(long count, String noun) {
        return number(count) + " " + noun + (count == 1 ? "" : "s");
    }

    /** The reason for a burst's subject, which is the role's label and then the names. */
    public static String burst(Bursts.Role role, List<String> subject, long events, String when, double usual) {
        String verb = switch (role) {
            case PAIR -> " and " + Text.quoted(subject.get(2)) + " exchanged";
            case SENDER -> " sent";
            case RECEIVER -> " received";
        };
        return Text.quoted(subject.get(1)) + verb + " about " + count(events, "event") + " in " + when + "; "
                + (usual < 1 ? "less than 1" : "about " + number(Math.round(usual))) + " is usual";
    }

    public static Evidence burstEvidence(Bursts.Role role, List<String> subject, double recent, double usual) {
        return new Evidence.Burst(
                role.label(),
                role == Bursts.Role.RECEIVER ? null : subject.get(1),
                role == Bursts.Role.SENDER ? null : subject.get(subject.size() - 1),
                recent,
                usual);
    }

    public static String number(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    public static String contacts(int common) {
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
