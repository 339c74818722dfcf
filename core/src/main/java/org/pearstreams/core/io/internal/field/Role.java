package org.pearstreams.core.io.internal.field;

import java.util.List;
import java.util.Locale;
import org.pearstreams.core.io.Fields;

/** The parts of an event. */
public enum Role {
    SRC,
    DST,
    MEMBERS,
    TS,
    COUNT,
    GRAPH,
    OP;

    public static final List<Role> ALL = List.of(values());

    /** The name in a record. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name in a file. */
    public String column() {
        return this == COUNT ? "weight" : label();
    }

    /** Where a JSON record holds this part. */
    public String pointerIn(Fields fields) {
        return switch (this) {
            case SRC -> fields.src();
            case DST -> fields.dst();
            case MEMBERS -> fields.members();
            case TS -> fields.ts();
            case COUNT -> fields.count();
            case GRAPH -> fields.graph();
            case OP -> fields.op();
        };
    }
}
