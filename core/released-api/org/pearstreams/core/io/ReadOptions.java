// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class ReadOptions {
    public abstract static interface Progress {
        public abstract void update(long p0, long p1);
    }
    public ReadOptions() { }
    public ReadOptions columns(String p0) { throw null; }
    public ReadOptions header(Boolean p0) { throw null; }
    public ReadOptions delimiter(Character p0) { throw null; }
    public ReadOptions comments(String p0) { throw null; }
    public ReadOptions encoding(java.nio.charset.Charset p0) { throw null; }
    public ReadOptions dateOrder(DateOrder p0) { throw null; }
    public ReadOptions unit(EpochUnit p0) { throw null; }
    public ReadOptions zone(java.time.ZoneId p0) { throw null; }
    public ReadOptions round(boolean p0) { throw null; }
    public ReadOptions skipBadRows(boolean p0) { throw null; }
    public ReadOptions rawIds(boolean p0) { throw null; }
    public ReadOptions window(java.time.Duration p0) { throw null; }
    public ReadOptions graph(String p0) { throw null; }
    public ReadOptions largestComponent(boolean p0) { throw null; }
    public ReadOptions limits(Limits p0) { throw null; }
    public ReadOptions notes(java.util.function.Consumer<String> p0) { throw null; }
    public ReadOptions progress(ReadOptions.Progress p0) { throw null; }
}
