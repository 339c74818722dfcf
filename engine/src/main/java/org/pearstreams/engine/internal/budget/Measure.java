package org.pearstreams.engine.internal.budget;

/**
 * Scores that can be compared with each other, and so share one threshold.
 *
 * @param name its key in the store
 * @param share its part of the incident budget
 * @param floor its lowest threshold, so that a quiet graph opens nothing
 */
public record Measure(String name, double share, double floor, Rule rule) {
    /** What the threshold decides, and from when. */
    public enum Rule {
        /** It opens the alert and its incident, once the graph has been learned. */
        LEARNED,
        /** The same for a kind that is off by default. Its share comes on top, so that turning it on hides nothing. */
        EXTRA,
        /** It opens an incident for an alert that has a threshold of its own, from the first day. */
        URGENT,
        /** The same once the graph has been learned. A run may see months at once, so it moves with each score. */
        STANDING;

        public boolean opensAlerts() {
            return this == LEARNED || this == EXTRA;
        }
    }
}
