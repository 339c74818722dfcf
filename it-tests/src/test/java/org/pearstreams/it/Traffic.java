package org.pearstreams.it;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.EdgeEvent;

/** Seeded events in a graph of small circles and a few hubs, on which PEAR makes several layers. */
final class Traffic {
    static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    private static final int CIRCLE = 12;
    private static final int HUBS = 3;

    private final List<String> graphs;
    private final int nodes;
    private final Random random;
    private long time = START;

    Traffic(String graph, int nodes) {
        this(List.of(graph), nodes);
    }

    private Traffic(List<String> graphs, int nodes) {
        this.graphs = graphs;
        this.nodes = nodes;
        this.random = new Random(graphs.get(0).hashCode());
    }

    /** Several graphs, which take turns. */
    static Traffic ofGraphs(int graphs, int nodesEach) {
        return new Traffic(
                IntStream.range(0, graphs).mapToObj(graph -> "g" + graph).toList(), nodesEach);
    }

    /** Two newcomers who exchange a great deal at once, which opens an incident even in a young graph. */
    List<EdgeEvent> flood(String sender) {
        return List.of(new EdgeEvent(graphs.get(0), sender, sender + "'s victim", time, 50_000, EdgeEvent.Op.INSERT));
    }

    /** The next events, a minute apart. */
    List<EdgeEvent> next(int count) {
        List<EdgeEvent> events = new ArrayList<>();
        while (events.size() < count) {
            int src = random.nextInt(random.nextInt(50) == 0 ? HUBS : nodes);
            int dst = switch (random.nextInt(10)) {
                case 0 -> random.nextInt(nodes);
                case 1 -> random.nextInt(HUBS);
                default -> src - src % CIRCLE + random.nextInt(CIRCLE);
            };
            if (src != dst) {
                String graph = graphs.get(events.size() % graphs.size());
                time += 60_000;
                events.add(new EdgeEvent(graph, "n" + src, "n" + dst, time, 1, EdgeEvent.Op.INSERT));
            }
        }
        return events;
    }
}
