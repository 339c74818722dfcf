// Written by ApiStubs. Do not edit.
package org.pearstreams.core.analysis;

public enum EdgeFeature {
    NC,
    SA,
    JC,
    HP,
    HD,
    SI,
    LI,
    AA,
    RA,
    PA,
    FM,
    DL,
    EC,
    LP;
    public String title() { throw null; }
}
