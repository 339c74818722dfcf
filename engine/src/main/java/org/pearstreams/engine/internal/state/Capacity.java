package org.pearstreams.engine.internal.state;

import java.util.concurrent.atomic.AtomicLong;

/** The heap that graphs may take, counted at what they need during a run. All threads share it. */
public final class Capacity {
    static final long GRAPH_BYTES = 16 << 10;

    /** A pair's or a node's place in the arrays, and in a run's copy of them. Only its own graph can use it again. */
    static final long SLOT_BYTES = 70;

    /** What a pair takes beside its slot, and gives back when it goes. */
    static final long PAIR_BYTES = 84;

    private static final long NODE_BYTES = 130;

    private final long budget;
    private final AtomicLong used;
    private final AtomicLong advance = new AtomicLong();

    public Capacity(long budget) {
        this(budget, new AtomicLong());
    }

    private Capacity(long budget, AtomicLong used) {
        this.budget = budget;
        this.used = used;
    }

    /** The same capacity, for a graph that is yet to be loaded. So much is kept for it until it reserves its own. */
    public Capacity withAdvance(long bytes) {
        Capacity share = new Capacity(budget, used);
        share.setAdvance(bytes);
        return share;
    }

    /** Keeps so much instead. */
    public void setAdvance(long bytes) {
        add(bytes - advance.getAndSet(bytes));
    }

    /** Gives back the advance, if it is still held. */
    public void cancelAdvance() {
        setAdvance(0);
    }

    /** Reserves a loaded graph's bytes for its advance in one step, so that no other graph sees both or neither. */
    void settle(long bytes) {
        add(bytes - advance.getAndSet(0));
    }

    /** From 0; at 1, new pairs are refused. */
    public double shareUsed() {
        return (double) used.get() / budget;
    }

    public boolean hasRoom() {
        return used.get() < budget;
    }

    static long nodeBytes(String name) {
        return NODE_BYTES + 2L * name.length();
    }

    void add(long bytes) {
        used.addAndGet(bytes);
    }
}
