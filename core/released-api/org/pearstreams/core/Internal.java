// Written by ApiStubs. Do not edit.
package org.pearstreams.core;

public @interface Internal {
}
