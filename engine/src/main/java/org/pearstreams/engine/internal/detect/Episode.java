package org.pearstreams.engine.internal.detect;

import org.pearstreams.core.graph.Weights;

/**
 * One alert from its opening on, in event time.
 *
 * @param lastAt the time of its latest signal
 * @param until when it ends, if nothing more comes
 * @param events how many it has counted; 0 for a kind that does not fade
 */
public record Episode(long openedAt, long lastAt, long until, double peakScore, long peakAt, long events) {
    /** One that has had no signal yet. */
    public static Episode at(long ts, long events) {
        return new Episode(ts, ts, ts, 0, ts, events);
    }

    public Episode with(double score, long ts, long moreEvents, long fadesIn) {
        return new Episode(
                openedAt,
                Math.max(lastAt, ts),
                Math.max(until, ts + fadesIn),
                Math.max(peakScore, score),
                score > peakScore ? ts : peakAt,
                Weights.add(events, moreEvents));
    }

    /** Whether it has only grown by under a hundredth since then, and at the same instant, as in a flood with coarse times. */
    public boolean barelyDiffers(Episode before) {
        long step = Long.highestOneBit(events) / 128;
        return lastAt == before.lastAt && step > 1 && (events ^ before.events) < step;
    }

    /** Whether a signal of this time belongs to it. The skew is how far a producer may run ahead, and so the shortest gap that parts two episodes. */
    public boolean holds(long ts, long skew) {
        return ts >= openedAt - skew && ts <= Math.max(until, lastAt + skew);
    }
}
