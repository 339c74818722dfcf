// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public enum EpochUnit {
    AUTO,
    SECONDS,
    MILLIS,
    MICROS,
    NANOS;
}
