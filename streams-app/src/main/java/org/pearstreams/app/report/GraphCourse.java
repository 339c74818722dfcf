package org.pearstreams.app.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.IntSupplier;

/** How one graph fared in a replay: how long it was watched, and when it had been learned. */
public final class GraphCourse {
    private static final long WEEK = 7 * Words.DAY;
    private static final long NEVER = Long.MAX_VALUE;

    private final IntSupplier daysToLearn;
    private final boolean learns;
    private long latest;
    private long askedAt;
    private long learnedAt;
    private long watchedSince;

    /** @param start the time of its first event */
    public GraphCourse(long start, IntSupplier daysToLearn) {
        this.daysToLearn = daysToLearn;
        learns = daysToLearn.getAsInt() > 0;
        latest = start;
        askedAt = start;
        learnedAt = learns ? NEVER : start;
    }

    /** The engine has counted an event of this time. */
    public void passed(long time) {
        if (learnedAt != NEVER) {
            // As in the engine, a gap of over a week is an outage of the log, and not calm weeks.
            watchedSince += Math.max(0, Math.min(WEEK, time - latest));
        } else if (Math.abs(time - askedAt) >= Words.MINUTE) {
            askedAt = time;
            learnedAt = daysToLearn.getAsInt() == 0 ? time : NEVER;
        }
        latest = learnedAt == time ? time : Math.max(latest, time);
    }

    /** It does not if every kind that is on can open an incident at once. */
    boolean learns() {
        return learns;
    }

    /** When its learning ended, which is {@link Long#MAX_VALUE} if it has not. */
    long learnedAt() {
        return learnedAt == NEVER && daysToLearn.getAsInt() == 0 ? latest : learnedAt;
    }

    /** What follows the graph's name in a sentence on its learning, and on its incidents against the budget. */
    String story(List<IncidentLine> incidents, double budget) {
        long learned = learnedAt();
        if (learned == NEVER) {
            return "is still learning what is usual, and needs " + Words.count(daysToLearn.getAsInt(), "more day")
                    + " of events. Until then only bursts open incidents, so replay a longer file to see the rest";
        }
        long count =
                incidents.stream().filter(line -> line.openedAt() >= learned).count();
        double weeks = (double) watchedSince / WEEK;
        String opened = weeks < 1
                ? Words.count(count, "incident") + " in less than a week"
                : String.format(
                        Locale.ROOT,
                        "%s in %.1f weeks: %.2f a week",
                        Words.count(count, "incident"),
                        weeks,
                        count / weeks);
        String learning = "was learning what is usual until " + Words.day(learned)
                + ", and till then only bursts could open incidents. After that it ";
        return (learns ? learning : "") + "opened " + opened + ", against a budget of "
                + BigDecimal.valueOf(budget).stripTrailingZeros().toPlainString() + " a week (pear.incident.budget)";
    }
}
