// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public final class FittedModel {
    FittedModel() { }
    public static FittedModel learn(org.pearstreams.core.graph.Snapshot p0) { throw null; }
    public static FittedModel read(java.nio.file.Path p0) { throw null; }
    public void write(java.nio.file.Path p0) { throw null; }
    public int layerCount() { throw null; }
    public Assignment assign(org.pearstreams.core.graph.Snapshot p0, int p1, long p2) { throw null; }
}
