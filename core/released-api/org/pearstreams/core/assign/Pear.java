// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public final class Pear {
    Pear() { }
    public static Assignment assign(org.pearstreams.core.graph.Snapshot p0, PearParameters p1) { throw null; }
}
