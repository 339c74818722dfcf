package org.pearstreams.engine.internal;

/** What became of an event. */
public enum Fate {
    COUNTED,
    /** The window had passed it. */
    LATE,
    /** Its pair is new, and the graph has as many as it may. */
    OVER_THE_LIMIT,
    /** Its pair is new, and the heap holds no more. */
    OUT_OF_ROOM
}
