// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record Agreement(double ari, double nmi) {
    public static Agreement of(int[] p0, int[] p1) { throw null; }
}
