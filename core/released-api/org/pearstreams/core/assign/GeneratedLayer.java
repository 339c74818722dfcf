// Written by ApiStubs. Do not edit.
package org.pearstreams.core.assign;

public record GeneratedLayer(int layer, int edges, FoweCurve curve) {
}
