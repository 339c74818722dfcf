// Written by ApiStubs. Do not edit.
package org.pearstreams.core.graph;

public final class LiveGraph {
    public static final int ABSENT = -1;
    public LiveGraph() { }
    public int add(String p0, String p1, long p2) { throw null; }
    public long lower(int p0, long p1) { throw null; }
    public Snapshot snapshot() { throw null; }
    public int nodeCount() { throw null; }
    public int edgeCount() { throw null; }
    public int node(String p0) { throw null; }
    public String name(int p0) { throw null; }
    public int degree(int p0) { throw null; }
    public int edge(int p0, int p1) { throw null; }
    public int edge(String p0, String p1) { throw null; }
    public boolean contains(int p0) { throw null; }
    public int source(int p0) { throw null; }
    public int target(int p0) { throw null; }
    public long weight(int p0) { throw null; }
    public int commonNeighbors(int p0) { throw null; }
}
