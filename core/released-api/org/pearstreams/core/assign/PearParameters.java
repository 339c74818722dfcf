// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public record PearParameters(double a, double k, int layers, long seed) {
    public static final int MOST_LAYERS = 1000;
    public static final PearParameters DEFAULT = null;
}
