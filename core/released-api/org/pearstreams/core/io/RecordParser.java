// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class RecordParser {
    public RecordParser(RecordFormat p0) { }
    public java.util.List<org.pearstreams.core.graph.EdgeEvent> parse(byte[] p0, long p1, long p2) { throw null; }
}
