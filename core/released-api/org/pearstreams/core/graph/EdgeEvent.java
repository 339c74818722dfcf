// Written by ApiStubs. Do not edit.
package org.pearstreams.core.graph;

public record EdgeEvent(String graph, String src, String dst, long ts, long count, EdgeEvent.Op op) {
    public enum Op {
        INSERT,
        DELETE;
    }
    public static final String DEFAULT_GRAPH = "default";
    public static final long NO_TIME = -9223372036854775808L;
    public static final long ALL = 9007199254740991L;
    public static EdgeEvent of(String p0, String p1, long p2) { throw null; }
    public boolean isSelfLoop() { throw null; }
}
