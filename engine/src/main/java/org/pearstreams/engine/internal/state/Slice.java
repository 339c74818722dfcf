package org.pearstreams.engine.internal.state;

import java.util.function.BooleanSupplier;

/** How long one step of a run may hold its thread, and how much it may write. */
public final class Slice {
    public static final int MOST_WRITES = 50_000;

    private final BooleanSupplier isTimeUp;
    private int writes;

    public Slice(BooleanSupplier isTimeUp) {
        this.isTimeUp = isTimeUp;
    }

    public static Slice untimed() {
        return new Slice(() -> false);
    }

    public boolean isOver() {
        return writes >= MOST_WRITES || isTimeUp.getAsBoolean();
    }

    /** Counts one write, and says whether there is room for another. */
    public boolean spend() {
        writes++;
        return !isOver();
    }
}
