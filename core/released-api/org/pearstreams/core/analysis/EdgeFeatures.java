// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public final class EdgeFeatures {
    public EdgeFeatures(org.pearstreams.core.graph.Layer p0) { }
    public double[] values(EdgeFeature p0) { throw null; }
}
