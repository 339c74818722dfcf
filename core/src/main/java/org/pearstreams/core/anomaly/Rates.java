package org.pearstreams.core.anomaly;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.ByteBuffer;

/**
 * The rates of all subjects of one role. A subject whose events come on two clocks, as they do from a skewed producer,
 * has a second entry for the clock that is behind. Few subjects do, so those entries have slots and not ids.
 */
final class Rates {
    static final int NO_SLOT = -1;

    final RateTable newest = new RateTable();
    final RateTable behind = new RateTable();

    private final Int2IntOpenHashMap slots = new Int2IntOpenHashMap(0);
    private final IntArrayList released = new IntArrayList();

    Rates() {
        slots.defaultReturnValue(NO_SLOT);
    }

    /** The subject's place in {@link #behind}, or {@link #NO_SLOT}. */
    int slot(int id) {
        return slots.get(id);
    }

    /** Starts the subject's second entry, or starts it again, and returns its slot. */
    int setBehind(int id, double fast, double slow, long time) {
        int slot = takeSlot(id);
        behind.set(slot, fast, slow, time, newest.birth(id));
        return slot;
    }

    boolean wasSeenSince(int id, long time) {
        return newest.contains(id) && newest.time(id) >= time;
    }

    void clear(int id) {
        newest.clear(id);
        int slot = slots.remove(id);
        if (slot != NO_SLOT) {
            behind.clear(slot);
            released.add(slot);
        }
    }

    /** Writes the second entry, as zeros if there is none. */
    void writeBehind(int id, ByteBuffer out) {
        if (slot(id) == NO_SLOT) {
            out.putLong(0).putLong(0);
        } else {
            behind.write(slot(id), out);
        }
    }

    void readBehind(int id, ByteBuffer in) {
        if (in.getLong(in.position()) == 0) {
            in.position(in.position() + RateTable.BYTES);
        } else {
            behind.read(takeSlot(id), in);
        }
    }

    private int takeSlot(int id) {
        if (slot(id) == NO_SLOT) {
            slots.put(id, released.isEmpty() ? slots.size() : released.popInt());
        }
        return slot(id);
    }
}
