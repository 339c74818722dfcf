// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public record FoweCurve(double f0, int saturation) {
    public double at(int p0) { throw null; }
}
