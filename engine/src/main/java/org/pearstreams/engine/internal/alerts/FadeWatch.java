package org.pearstreams.engine.internal.alerts;

import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** Spares most sweeps a look at every open alert. Times are those of {@code Progress.lived}. */
final class FadeWatch {
    private static final long AHEAD = Duration.ofHours(1).toMillis();

    /** Every live alert that may fade before the horizon. */
    private Set<AlertState> soon = new HashSet<>();

    private long horizon = Long.MIN_VALUE;
    private long lastHeard = Long.MIN_VALUE;

    /** Call it whenever an alert has changed. */
    void note(AlertState alert) {
        if (!alert.live) {
            soon.remove(alert);
            return;
        }
        lastHeard = Math.max(lastHeard, alert.heardAt);
        if (horizon != Long.MIN_VALUE && alert.hasFaded(horizon, -alert.patience)) {
            soon.add(alert);
        }
    }

    /** Some live alerts, and among them all that have faded by now or were heard after the latest time there can be. */
    Collection<AlertState> candidates(Collection<AlertState> live, long now, long latest) {
        if (now <= horizon && lastHeard <= latest) {
            return soon;
        }
        soon = new HashSet<>();
        horizon = now + AHEAD;
        lastHeard = Long.MIN_VALUE;
        live.forEach(this::note);
        return live;
    }
}
