// Written by ApiStubs. Do not edit.
package org.pearstreams.core.graph;

public final class Snapshot {
    Snapshot() { }
    public int nodeCount() { throw null; }
    public int edgeCount() { throw null; }
    public String name(int p0) { throw null; }
    public int degree(int p0) { throw null; }
    public int source(int p0) { throw null; }
    public int target(int p0) { throw null; }
    public long weight(int p0) { throw null; }
    public int commonNeighbors(int p0) { throw null; }
    public java.util.List<String> ends(int p0) { throw null; }
    public Snapshot withWeights(java.util.function.IntToLongFunction p0) { throw null; }
}
