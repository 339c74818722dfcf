// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public enum StopReason {
    LAYER_LIMIT,
    EMPTY_LAYER,
    NO_SATURATION,
    ALL_SATURATED,
    NO_HEAVIER_WEIGHT;
}
