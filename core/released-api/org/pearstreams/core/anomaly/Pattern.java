// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public final class Pattern {
    Pattern() { }
    public boolean usable() { throw null; }
    public byte[] toBytes() { throw null; }
    public static Pattern fromBytes(byte[] p0) { throw null; }
}
