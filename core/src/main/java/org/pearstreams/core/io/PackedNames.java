package org.pearstreams.core.io;

import java.util.Arrays;
import org.pearstreams.core.graph.Snapshot;

/**
 * A graph's names of up to eight ASCII letters and digits, a long for each. They need no escape in a table, and cost one
 * cache miss where a string has three. Packed names compare as the names do.
 */
final class PackedNames {
    static final long UNPACKED = 0;

    private PackedNames() {}

    static long[] of(Snapshot graph) {
        long[] packed = new long[graph.nodeCount()];
        Arrays.setAll(packed, node -> pack(graph.name(node)));
        return packed;
    }

    static void append(long packed, StringBuilder out) {
        for (long rest = packed; rest != 0; rest <<= Byte.SIZE) {
            out.append((char) (rest >>> (Long.SIZE - Byte.SIZE)));
        }
    }

    private static long pack(String name) {
        if (name.length() > Long.BYTES) {
            return UNPACKED;
        }
        long packed = 0;
        for (int i = 0; i < name.length(); i++) {
            char unit = name.charAt(i);
            if (unit > 'z' || !Character.isLetterOrDigit(unit)) {
                return UNPACKED;
            }
            packed |= (long) unit << (Long.SIZE - Byte.SIZE * (i + 1));
        }
        return packed;
    }
}
