// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class OutputFile {
    OutputFile() { }
    public abstract static interface Content {
        public abstract void writeTo(java.io.Writer p0) throws java.io.IOException;
    }
    public static void write(java.nio.file.Path p0, OutputFile.Content p1) { throw null; }
}
