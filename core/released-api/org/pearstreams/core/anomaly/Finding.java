// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public record Finding(Kind kind, java.util.List<String> subject, double score, double pValue, String reason, Evidence evidence) {
}
