// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public record Fields(String src, String dst, String members, String ts, String count, String graph, String op) {
    public static final Fields DEFAULT = null;
}
