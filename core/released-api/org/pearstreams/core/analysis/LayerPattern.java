// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record LayerPattern(int layer, int nodes, int edges, double fowe, Double f0, Integer adjacencySaturation, Integer weightySaturation, Integer adjacencySaturation99, Integer weightySaturation99, Line line, Double foapCorrelation, int foapExactFrom, java.util.List<LayerPattern.CnClass> classes) {
    public record CnClass(int commonNeighbors, int edges, double fowe, double foap) {
    }
}
