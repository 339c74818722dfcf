// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class Durations {
    Durations() { }
    public static java.time.Duration parse(String p0) { throw null; }
    public static String format(java.time.Duration p0) { throw null; }
}
