package org.pearstreams.core.io.internal.field;

/** How sure it is, from its words alone, that a row is a header. */
public enum HeaderMatch {
    NO,
    /** The words might also be ids, as in {@code user1,user2}. */
    MAYBE,
    YES
}
