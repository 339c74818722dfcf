package org.pearstreams.bench.faults;

/** Two nodes of a graph, in the order that the output's keys have. The ids are ASCII. */
record Pair(String graph, String src, String dst) {
    static Pair of(String graph, String one, String other) {
        return one.compareTo(other) < 0 ? new Pair(graph, one, other) : new Pair(graph, other, one);
    }

    @Override
    public String toString() {
        return graph + ":" + src + "-" + dst;
    }
}
