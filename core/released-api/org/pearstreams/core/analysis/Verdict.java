// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record Verdict(Verdict.Kind kind, String mode, Double a, Double k, String text) {
    public enum Kind {
        SUITS,
        WEAK_PATTERN,
        NO_SATURATION,
        UNWEIGHTED;
    }
}
