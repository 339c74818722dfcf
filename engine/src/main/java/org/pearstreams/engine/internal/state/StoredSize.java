package org.pearstreams.engine.internal.state;

import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * What loading a graph will take, known before it is loaded.
 *
 * @param bytes of the {@link Capacity}
 */
public record StoredSize(int pairs, long bytes) {
    private static final int MOST_COUNTED = 100_000;
    private static final long LEAST_PAIR_BYTES = Capacity.PAIR_BYTES + Capacity.SLOT_BYTES;
    private static final int BITS_KEPT = 7;

    /** Release 0.1.0 stored no size. Its pairs are counted, up to a number past which the graph passes for huge. */
    public static StoredSize of(GraphStore store) {
        Unpacker in = store.read(Section.SIZE);
        if (in != null) {
            return new StoredSize((int) in.number(), in.number());
        }
        int counted = store.count(Section.PAIR, MOST_COUNTED);
        return new StoredSize(counted == MOST_COUNTED ? Integer.MAX_VALUE : counted, counted * LEAST_PAIR_BYTES);
    }

    /** For a graph that passes for huge, this counts all its pairs, which is work for a worker. */
    public long wholeBytes(GraphStore store) {
        return pairs == Integer.MAX_VALUE ? store.count(Section.PAIR, Integer.MAX_VALUE) * LEAST_PAIR_BYTES : bytes;
    }

    /** It is rounded down by under 2%, so that few commits write it. */
    void save(GraphStore store) {
        store.write(
                Section.SIZE, store.value(Section.SIZE).number(rounded(pairs)).number(rounded(bytes)));
    }

    private static long rounded(long number) {
        return number & -Math.max(1, Long.highestOneBit(number) >> (BITS_KEPT - 1));
    }
}
