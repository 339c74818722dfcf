package org.pearstreams.bench.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * One input record, and what it means.
 *
 * @param pairs one for each event, and none in a bad record
 * @param count of each event; 0 in a delete of the whole pair
 */
record Input(int partition, String text, Meaning meaning, String graph, List<Pair> pairs, long count, long ts) {
    enum Meaning {
        INSERT,
        /** The insert that completes a planted flood. */
        FLOOD,
        DELETE,
        BAD
    }

    byte[] bytes() {
        return text.getBytes(UTF_8);
    }
}
