package org.pearstreams.engine.internal.contacts;

/**
 * How the two ends of an insert knew each other. Times are in seconds of {@code WatchedTime}.
 *
 * @param time the insert's own
 * @param clock the graph's, which only a leap is ahead of
 * @param isFirst whether the pair is new, or was last used before the window's start
 * @param isNewSender the same for the sender
 * @param isNewReceiver and for the receiver
 * @param isAnswer whether it is the first insert back to the end that began the pair
 * @param age since the pair met, or {@link #LONG_AGO}
 * @param sinceSent since the sender's last insert, or {@link #LONG_AGO}
 * @param sincePair since the pair's last insert, or {@link #LONG_AGO}
 */
public record Contact(
        int time,
        int clock,
        boolean isFirst,
        boolean isNewSender,
        boolean isNewReceiver,
        boolean isAnswer,
        Meeting meeting,
        int age,
        int sinceSent,
        int sincePair) {
    /** Never, or before anything was kept. */
    public static final int LONG_AGO = Integer.MAX_VALUE;

    public static final int HOUR = 3_600;
    public static final int DAY = 24 * HOUR;

    /** What an event weighs that comes at the very time of the last. */
    public static final double LEAST_OCCASION = 0.05;

    /** The least for one that was at least sent apart from the last. */
    private static final double LEAST_APART = 0.25;

    private static final double SENDERS_MEMORY = 90;

    /** One mail to a list, or a quick exchange, is not many independent events. So one weighs up to 1, by the gap before it. */
    public static double occasion(int gap, double memory) {
        if (gap == 0) {
            return LEAST_OCCASION;
        }
        return gap > 20 * memory ? 1 : Math.max(LEAST_OCCASION, 1 - Math.exp(-gap / memory));
    }

    /** The same by the gap since its sender's last event. */
    public static double sendersOccasion(int sinceSent) {
        return Math.max(sinceSent == 0 ? 0 : LEAST_APART, occasion(sinceSent, SENDERS_MEMORY));
    }
}
