// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class LabelFile {
    LabelFile() { }
    public static java.util.Map<String,String> read(String p0, ReadOptions p1) { throw null; }
}
