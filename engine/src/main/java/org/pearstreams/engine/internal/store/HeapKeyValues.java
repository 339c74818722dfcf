package org.pearstreams.engine.internal.store;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A store that lasts as long as its process. */
public class HeapKeyValues implements KeyValues {
    private final NavigableMap<byte[], byte[]> entries = new TreeMap<>(Arrays::compareUnsigned);

    @Override
    public byte @Nullable [] get(byte[] key) {
        return entries.get(key);
    }

    @Override
    public void put(byte[] key, byte @Nullable [] value) {
        entries.compute(key, (unused, old) -> value);
    }

    @Override
    public void scan(byte[] from, byte @Nullable [] to, boolean reverse, BiPredicate<byte[], byte[]> visitor) {
        NavigableMap<byte[], byte[]> range =
                to == null ? entries.tailMap(from, true) : entries.subMap(from, true, to, true);
        for (Map.Entry<byte[], byte[]> entry : (reverse ? range.descendingMap() : range).entrySet()) {
            if (!visitor.test(entry.getKey(), entry.getValue())) {
                return;
            }
        }
    }
}
