// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public final class LabelStudy {
    public record Result(int nodes, int labelledNodes, int runs, java.util.List<LabelStudy.Outcome> algorithms) {
    }
    public record Measure(LabelStudy.Spread unweighted, LabelStudy.Spread weighted, LabelStudy.Spread gain) {
    }
    public record Spread(double mean, Double deviation) {
    }
    public record Outcome(Communities.Algorithm algorithm, LabelStudy.Measure ari, LabelStudy.Measure nmi) {
    }
    public LabelStudy(org.pearstreams.core.graph.Snapshot p0, java.util.Map<String,String> p1, java.util.List<Communities.Algorithm> p2, double p3) { }
    public void run(org.pearstreams.core.assign.Assignment p0, long p1) { throw null; }
    public LabelStudy.Result result() { throw null; }
}
