// Written by ApiStubs. Do not edit.
package org.pearstreams.core.io;

public enum DateOrder {
    AUTO,
    DMY,
    MDY;
}
