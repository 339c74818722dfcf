// Written by ApiStubs. Do not edit.
package org.pearstreams.core.anomaly;

public abstract sealed interface Evidence permits Evidence.Pair, Evidence.Node, Evidence.CnClass, Evidence.Burst {
    public enum Direction {
        UP,
        DOWN;
        public String label() { throw null; }
    }
    public record Burst(String role, String src, String dst, double recentEvents, double usualEvents) implements Evidence {
    }
    public record CnClass(long layer, int cnFrom, int cnTo, int edges, Evidence.Direction direction, double predictedFowe, double observedFowe) implements Evidence {
    }
    public record TopPair(String src, String dst, long observedWeight, long expectedWeight, int commonNeighbors) {
    }
    public record Node(String node, int degree, Evidence.Direction direction, double deviation, java.util.List<Evidence.TopPair> topPairs) implements Evidence {
    }
    public record Pair(String src, String dst, long observedWeight, long expectedWeight, int commonNeighbors, long layer, double predictedFowe, double observedFowe) implements Evidence {
    }
}
