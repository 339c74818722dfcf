// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public final class Communities {
    Communities() { }
    public enum Algorithm {
        LEIDEN,
        LOUVAIN;
    }
    public static Communities find(org.pearstreams.core.graph.Snapshot p0, Communities.Algorithm p1, double p2, long p3) { throw null; }
    public int of(int p0) { throw null; }
    public int count() { throw null; }
    public double modularity() { throw null; }
}
