// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public record BurstParameters(java.time.Duration fast, java.time.Duration slow, double threshold) {
    public static final BurstParameters DEFAULTS = null;
}
