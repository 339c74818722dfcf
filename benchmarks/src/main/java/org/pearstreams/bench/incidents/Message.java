package org.pearstreams.bench.incidents;

/** One event, between dense ids. Here every time is in seconds since the log began. */
record Message(int src, int dst, long time) {
    static final long MINUTE = 60;
    static final long HOUR = 60 * MINUTE;
    static final long DAY = 24 * HOUR;

    /** The same for both directions. */
    static long pair(int a, int b) {
        // Multiplying by a prime spreads the hashes, which for two halves of a long would collide.
        return Math.min(a, b) * 2_147_483_647L + Math.max(a, b);
    }

    long pair() {
        return pair(src, dst);
    }

    int day() {
        return (int) (time / DAY);
    }
}
