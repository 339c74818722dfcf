// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record FeatureScore(EdgeFeature feature, Double correlation, Double auc) {
    public static java.util.List<FeatureScore> all(org.pearstreams.core.graph.Snapshot p0) { throw null; }
}
