// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record Distances(double kscn, double ksnd, double dacc, double netSimile, double motifs) {
    public static Distances mean(java.util.List<Distances> p0) { throw null; }
}
