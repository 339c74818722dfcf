// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record Patterns(int nodes, int edges, java.util.List<LayerPattern> layers, Patterns.PowerLaw powerLaw, Double cnCorrelation, Verdict verdict) {
    public record PowerLaw(double a, double k, double rSquared) {
    }
    public static Patterns of(org.pearstreams.core.graph.Snapshot p0, int p1) { throw null; }
}
