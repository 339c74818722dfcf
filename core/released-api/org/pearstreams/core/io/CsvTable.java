// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class CsvTable {
    public CsvTable(java.io.Writer p0, boolean p1, java.util.List<String> p2) { }
    public CsvTable text(String p0) { throw null; }
    public CsvTable number(long p0) { throw null; }
    public CsvTable number(double p0) { throw null; }
    public CsvTable time(long p0) { throw null; }
    public CsvTable empty() { throw null; }
    public void endRow() { throw null; }
    public void flush() { throw null; }
}
