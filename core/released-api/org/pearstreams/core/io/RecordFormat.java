// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public record RecordFormat(Fields fields, EpochUnit unit, java.time.ZoneId zone, java.time.Duration future, Limits limits) {
    public static final RecordFormat DEFAULT = null;
}
