package org.pearstreams.engine.internal.run;

/** Where a graph is in its cycle of runs. */
public enum Phase {
    IDLE,
    EXPIRING,
    RUNNING,
    DRAINING
}
