// Written by ApiStubs. Do not edit.
package org.pearstreams.core.graph;

public final class SnapshotBuilder {
    public SnapshotBuilder() { }
    public SnapshotBuilder add(String p0, String p1, long p2) { throw null; }
    public Snapshot build() { throw null; }
}
