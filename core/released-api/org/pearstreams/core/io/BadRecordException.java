// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public final class BadRecordException extends org.pearstreams.core.PearException {
    public enum Reason {
        MALFORMED,
        BINARY,
        TOO_LARGE,
        MISSING_FIELD,
        BAD_ID,
        BAD_TIME,
        FUTURE_TIME,
        BAD_COUNT,
        BAD_OP;
        public String label() { throw null; }
    }
    public BadRecordException(BadRecordException.Reason p0, String p1) { super((String) null); }
    public BadRecordException.Reason reason() { throw null; }
    public String getMessage() { throw null; }
    public synchronized Throwable fillInStackTrace() { throw null; }
}
