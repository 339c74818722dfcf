package org.pearstreams.engine.internal.settings;

/** How weights are generated. */
public enum Mode {
    PAPER,
    FITTED
}
