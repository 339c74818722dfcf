package org.pearstreams.app.service;

import java.time.Duration;
import java.time.Instant;

/** A store's age is judged when it opens. One that follows its changelog stays open while its instance is frozen or cut off. */
final class OpenCopies {
    /** Looks at the broker are some seconds apart, and one may be slow. */
    private static final Duration LEAST_GAP = Duration.ofMinutes(1);

    private final Duration longestGap;
    private Instant soundUntil = Instant.MAX;

    OpenCopies(Duration trusted) {
        longestGap = trusted.compareTo(LEAST_GAP) > 0 ? trusted : LEAST_GAP;
    }

    /** The broker has answered. A gap stays known, though the copies seem to have caught up since. */
    void reached(Instant now, boolean isCopying) {
        if (areSound(now)) {
            soundUntil = isCopying ? now.plus(longestGap) : Instant.MAX;
        }
    }

    boolean areSound(Instant now) {
        return now.isBefore(soundUntil);
    }
}
