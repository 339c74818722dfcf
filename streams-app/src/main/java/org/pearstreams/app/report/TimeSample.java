package org.pearstreams.app.report;

import java.util.Arrays;

/** Finds the stretch of time that holds a graph's events, less the few strays that would squeeze the rest into one bar. */
final class TimeSample {
    private static final int SIZE = 512;
    private static final int ONE_STRAY_IN = 200;

    record Stretch(long from, long to) {}

    private final long[] times = new long[SIZE];
    private int size;
    private long stride = 1;
    private long seen;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    void add(long time) {
        first = Math.min(first, time);
        last = Math.max(last, time);
        if (seen++ % stride != 0) {
            return;
        }
        if (size == SIZE) {
            size /= 2;
            stride *= 2;
            for (int i = 0; i < size; i++) {
                times[i] = times[2 * i];
            }
        }
        times[size++] = time;
    }

    /** An end is cut off only if it is further from the bulk than twice the bulk's length. There must have been an event. */
    Stretch stretch() {
        long[] sorted = Arrays.stream(times, 0, size).sorted().toArray();
        int strays = size / ONE_STRAY_IN;
        long low = sorted[strays];
        long high = sorted[size - 1 - strays];
        long reach = Math.max(Words.DAY, 2 * (high - low));
        return new Stretch(low - first > reach ? low : first, last - high > reach ? high : last);
    }
}
