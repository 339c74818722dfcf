package org.pearstreams.engine.internal.state;

import java.util.Arrays;

/** A number for each edge id, 0 until set. One that is never set takes no memory. */
public final class Column {
    private long[] values = {};

    public long get(int edge) {
        return edge < values.length ? values[edge] : 0;
    }

    public void set(int edge, long value) {
        if (edge >= values.length) {
            if (value == 0) {
                return;
            }
            values = Arrays.copyOf(values, edge + edge / 8 + 16);
        }
        values[edge] = value;
    }
}
