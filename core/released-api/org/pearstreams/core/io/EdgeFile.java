// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class EdgeFile {
    public EdgeFile(String p0, ReadOptions p1) { }
    public EdgeFile(java.nio.file.Path p0) { }
    public String name() { throw null; }
    public void forEach(java.util.function.Consumer<org.pearstreams.core.graph.EdgeEvent> p0) { throw null; }
    public void forEachInGraph(java.util.function.Consumer<org.pearstreams.core.graph.EdgeEvent> p0) { throw null; }
    public org.pearstreams.core.graph.Snapshot snapshot() { throw null; }
}
