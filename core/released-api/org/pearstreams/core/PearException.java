// Written by ApiStubs. Do not edit.
package org.pearstreams.core;

public class PearException extends RuntimeException {
    public PearException(String p0) { }
    public PearException(String p0, Throwable p1) { }
}
