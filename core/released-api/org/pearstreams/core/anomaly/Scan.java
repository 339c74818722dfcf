// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public final class Scan {
    Scan() { }
    public static final double DEFAULT_ALPHA = 0.001;
    public static Scan of(org.pearstreams.core.graph.Snapshot p0) { throw null; }
    public Pattern pattern() { throw null; }
    public Fit fit() { throw null; }
    public java.util.List<FoweTable> foweTables() { throw null; }
    public double heavyScore(int p0) { throw null; }
    public double heavyP(int p0) { throw null; }
    public double lightP(int p0) { throw null; }
    public long expectedWeight(int p0) { throw null; }
    public Finding pair(int p0) { throw null; }
    public double nodeScore(int p0) { throw null; }
    public Finding node(int p0) { throw null; }
    public java.util.List<Finding> classes() { throw null; }
}
