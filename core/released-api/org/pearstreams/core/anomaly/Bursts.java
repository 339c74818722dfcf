// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public final class Bursts {
    public enum Role {
        PAIR,
        SENDER,
        RECEIVER;
        public String label() { throw null; }
    }
    public Bursts(BurstParameters p0) { }
    public double threshold() { throw null; }
    public double observe(int p0, int p1, int p2, long p3, long p4) { throw null; }
    public double level(Bursts.Role p0, int p1, long p2) { throw null; }
    public Finding finding(org.pearstreams.core.graph.LiveGraph p0, Bursts.Role p1, int p2, long p3) { throw null; }
    public void clearPair(int p0) { throw null; }
    public void clearNode(int p0) { throw null; }
}
