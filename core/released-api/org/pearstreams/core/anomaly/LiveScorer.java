// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public final class LiveScorer {
    public LiveScorer(org.pearstreams.core.graph.LiveGraph p0) { }
    public void weightChanged(int p0, int p1, int p2, long p3, long p4) { throw null; }
    public Finding onCrossing(Pattern p0, int p1, long p2, double p3) { throw null; }
    public Finding score(Pattern p0, int p1) { throw null; }
}
