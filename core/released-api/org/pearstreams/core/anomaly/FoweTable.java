// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public record FoweTable(long layer, long nextLayer, int edges, Integer weightySaturation, double overallFowe, java.util.List<FoweTable.Bin> classes) {
    public record Bin(int cnFrom, int cnTo, int edges, double observedFowe, double predictedFowe) {
    }
}
