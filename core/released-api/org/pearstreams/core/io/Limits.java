// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public record Limits(int idBytes, int recordBytes, int group) {
    public static final Limits DEFAULT = null;
}
