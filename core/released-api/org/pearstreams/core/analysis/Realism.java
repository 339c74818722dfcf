// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public final class Realism {
    public record Comparison(java.util.List<Realism.LayerComparison> layers, Distances mean) {
    }
    public record LayerComparison(int layer, int realEdges, int generatedEdges, Distances distances) {
    }
    public static final int PAPER_LAYERS = 5;
    public Realism(org.pearstreams.core.graph.Snapshot p0, int p1) { }
    public Realism.Comparison compare(org.pearstreams.core.assign.Assignment p0) { throw null; }
    public Realism.Comparison compare(org.pearstreams.core.graph.Snapshot p0) { throw null; }
}
