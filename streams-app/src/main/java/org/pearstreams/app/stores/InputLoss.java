package org.pearstreams.app.stores;

/**
 * Input that retention deleted before it was read.
 *
 * @param records at most this many, as an offset may have held a transaction's marker
 * @param at the wall-clock time at which the last loss was found
 */
public record InputLoss(long records, long at) {
    public static final InputLoss NONE = new InputLoss(0, 0);

    public InputLoss plus(InputLoss other) {
        return new InputLoss(records + other.records, Math.max(at, other.at));
    }
}
