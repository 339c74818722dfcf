package org.pearstreams.app.records;

import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * A place in the input.
 *
 * @param log a hash of the input topic's id, as one that is made again has the old name and offsets
 * @param index counts the events within one record
 */
public record Origin(int log, int partition, long offset, int index) {
    /** The log of a record in format 1, which named neither its log nor its index. */
    public static final int UNKNOWN_LOG = 0;

    Packer write(Packer out) {
        return out.number(Integer.toUnsignedLong(log))
                .number(partition)
                .number(offset)
                .number(index);
    }

    static Origin read(Unpacker in) {
        return new Origin((int) in.number(), (int) in.number(), in.number(), (int) in.number());
    }
}
