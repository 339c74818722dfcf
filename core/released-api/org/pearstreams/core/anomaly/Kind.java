// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public enum Kind {
    HEAVY,
    NODE,
    CLASS,
    BURST;
    public String label() { throw null; }
}
