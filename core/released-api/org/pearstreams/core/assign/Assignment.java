// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public final class Assignment {
    Assignment() { }
    public int weight(int p0) { throw null; }
    public java.util.List<GeneratedLayer> layers() { throw null; }
    public StopReason stopReason() { throw null; }
    public String explanation() { throw null; }
}
