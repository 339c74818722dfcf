package org.pearstreams.engine.internal.budget;

import java.time.Duration;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * One measure's threshold in one graph. Once a day it becomes the score that as many culprits have passed as the budget
 * allows. Times are those of {@code Progress.watched}.
 */
public final class Threshold {
    private static final long DAY = Duration.ofDays(1).toMillis();
    private static final int LEARNING_DAYS = 28;

    /** In its first days every pair is new and no rate is known, so their peaks would stand too high. */
    private static final int SETTLING_DAYS = 10;

    private static final int MEMORY_DAYS = 182;

    /** Allows for peaks that merge into one incident, and for those of true incidents. */
    private static final double SLACK = 4;

    private static final int LEAST_RANK = 3;

    /** Until peaks say otherwise, twice the score is taken to be four times as rare. */
    private static final double USUAL_TAIL = 2;

    private static final int PEAKS_WORTH_OF_USUAL_TAIL = 8;

    private final Measure measure;
    private final double perDay;
    private final Peaks peaks;
    private long since;
    private long day;
    private double score;
    private double daysBetween;
    private double tail;
    private boolean changed = true;

    Threshold(Measure measure, double budget, long watched) {
        this.measure = measure;
        perDay = SLACK * budget * measure.share() / 7;
        // The spare ones take the places of those that are forgotten.
        peaks = new Peaks(32 + 2 * rank(MEMORY_DAYS));
        since = watched;
        set();
    }

    /** The least score that is rare enough, which while it is learning is none. */
    public double score() {
        return daysToLearn() > 0 ? Double.POSITIVE_INFINITY : score;
    }

    public int daysToLearn() {
        return measure.rule() == Measure.Rule.URGENT ? 0 : (int) Math.max(0, LEARNING_DAYS - day);
    }

    /** The common logarithm of the days between two scores this high, estimated from the peaks' Pareto tail. */
    public double severity(double of) {
        return Math.max(0, Math.log10(daysBetween) + tail * Math.log10(of / score));
    }

    /** Notes a culprit's score. */
    public void offer(long culprit, double of) {
        if (of >= measure.floor() && day >= settlingDays() && peaks.offer(culprit, (float) of, day)) {
            changed = true;
            if (measure.rule() == Measure.Rule.STANDING) {
                set();
            }
        }
    }

    void advance(long watched) {
        if ((watched - since) / DAY > day) {
            day = (watched - since) / DAY;
            peaks.forgetBefore(day - MEMORY_DAYS);
            set();
            changed = true;
        }
    }

    /** Whether it has changed since the last call. */
    boolean takeChange() {
        boolean was = changed;
        changed = false;
        return was;
    }

    Packer write(Packer out) {
        peaks.write(out.number(since).number(day));
        return out.real(perDay).real(score).real(daysBetween).real(tail);
    }

    void read(Unpacker in) {
        since = in.number();
        day = in.number();
        peaks.read(in);
        changed = in.real() != perDay;
        score = in.real();
        daysBetween = in.real();
        tail = in.real();
        if (changed) {
            set();
        }
    }

    private int settlingDays() {
        return measure.rule() == Measure.Rule.LEARNED ? SETTLING_DAYS : 0;
    }

    private int rank(long days) {
        return (int) Math.max(LEAST_RANK, Math.round(perDay * (double) days));
    }

    private void set() {
        long days = Math.max(7, Math.min(MEMORY_DAYS, day - settlingDays()));
        double[] top = peaks.top(rank(days));
        score = top.length < rank(days) ? measure.floor() : Math.max(measure.floor(), top[top.length - 1]);
        daysBetween = days / (double) Math.max(1, top.length);
        // Hill's estimate, in which no one peak counts as more than ten times the threshold.
        double spread = PEAKS_WORTH_OF_USUAL_TAIL / USUAL_TAIL;
        for (double peak : top) {
            spread += Math.log(Math.min(10, peak / score));
        }
        tail = (top.length + PEAKS_WORTH_OF_USUAL_TAIL) / spread;
    }
}
