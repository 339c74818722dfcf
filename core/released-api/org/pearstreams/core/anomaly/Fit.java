// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public record Fit(double goodness, boolean usable, java.util.List<String> notes) {
}
