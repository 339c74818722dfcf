package org.pearstreams.bench.incidents;

/** The kinds of incident that are planted. {@link Scripts} has their sizes and speeds. */
enum Scenario {
    SPRAY("Spray"),
    AIMED_SPRAY("Aimed spray"),
    NEWCOMER("Newcomer"),
    SLOW_SPRAY("Slow spray"),
    CHANNEL("Channel"),
    RING("Ring"),
    SENDER_SURGE("Sender surge"),
    PAIR_SURGE("Pair surge"),
    FLOOD("Flood");

    private final String label;

    Scenario(String label) {
        this.label = label;
    }

    String label() {
        return label;
    }
}
