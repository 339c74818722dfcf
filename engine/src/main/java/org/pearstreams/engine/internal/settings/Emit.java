package org.pearstreams.engine.internal.settings;

/** What the scores topic receives. */
public enum Emit {
    ALERTS,
    ALL
}
