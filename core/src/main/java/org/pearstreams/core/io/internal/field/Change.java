package org.pearstreams.core.io.internal.field;

import org.pearstreams.core.graph.EdgeEvent;

/**
 * An event, and how it came.
 *
 * @param timed whether the record or row gave its own {@code ts}; if not, the time is Kafka's or the commit's
 * @param captured whether it came from change data capture
 */
public record Change(EdgeEvent event, boolean timed, boolean captured) {
    /** Whether this takes back a row of a known time, and so cancels no event that is newer. */
    public boolean isDatedDelete() {
        return captured && timed && event.op() == EdgeEvent.Op.DELETE;
    }
}
