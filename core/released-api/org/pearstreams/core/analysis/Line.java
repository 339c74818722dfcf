// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public record Line(double intercept, double slope, double rSquared) {
}
