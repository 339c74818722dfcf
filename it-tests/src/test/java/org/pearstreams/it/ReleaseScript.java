package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.synthetic.Traffic;
import org.pearstreams.engine.internal.output.Json;

/** Seeded input that makes the service write every kind of record. Call its steps in the order they stand in. */
final class ReleaseScript {
    static final String OFFICE = "bureau/é";
    static final String CHAT = "чат";
    static final String QUIET = "default";
    static final int DEAD_LETTER_BYTES = 16_384;
    static final Map<String, String> SETTINGS =
            Map.of("pear.window", "4d", "pear.graph.partitions", "3", "pear.limit.record.bytes", "10000");

    /**
     * @param values each as text with one character for each byte
     * @param events how many of their events a graph will count, late or not
     */
    record Step(List<String> values, int events) {
        Step and(Step next) {
            return new Step(Stream.concat(values.stream(), next.values.stream()).toList(), events + next.events);
        }
    }

    private static final long START = 1_704_067_200_000L;
    private static final long HOUR = Duration.ofHours(1).toMillis();
    private static final List<String> FRIENDS = List.of("Zoë", "李雷", "🙂", "\uFF21", "a,\"b\"", "Ørn");

    private final Traffic office = new Traffic(48, 1, START);
    private long now;

    /** A day more than the window holds. */
    Step history() {
        List<EdgeEvent> events = new ArrayList<>();
        while (office.now() < START + 120 * HOUR) {
            EdgeEvent event = office.next();
            events.add(insert(OFFICE, event.src(), event.dst(), event.ts(), 1));
        }
        now = office.now();
        for (int hour = 95; hour >= 0; hour--) {
            String from = FRIENDS.get(hour % 5);
            events.add(insert(CHAT, from, FRIENDS.get(hour % 2 == 0 ? 5 : (hour + 1) % 5), now - hour * HOUR, 2));
        }
        events.add(insert(CHAT, "Zoë", "old friend", now - 94 * HOUR, 1));
        events.add(insert(QUIET, "ann", "bo", now, 3));
        return step(events);
    }

    /** Raises an alert of each kind, on subjects that differ with the number. */
    Step incidents(int number) {
        return step(planted(number));
    }

    Step undo(int number) {
        return step(planted(number).stream()
                .map(event -> delete(OFFICE, event.src(), event.dst(), event.count()))
                .toList());
    }

    /** One dead letter for each fault that a record can have. The last is too large to go whole. */
    Step faults() {
        return new Step(
                List.of(
                        "{\"src\":",
                        "\0\0\0\0\1\u00ff",
                        "{\"src\":\"ann\"}",
                        "{\"src\":\"\",\"dst\":\"bo\"}",
                        "{\"src\":\"ann\",\"dst\":\"bo\",\"ts\":\"soon\"}",
                        "{\"src\":\"ann\",\"dst\":\"bo\",\"ts\":\"2999-01-01T00:00:00Z\"}",
                        "{\"src\":\"ann\",\"dst\":\"bo\",\"count\":-1}",
                        "{\"src\":\"ann\",\"dst\":\"bo\",\"op\":\"merge\"}",
                        "x".repeat(2 * DEAD_LETTER_BYTES)),
                0);
    }

    Step oneGraphTooMany() {
        return new Step(step(List.of(insert("第四", "ann", "bo", now, 1))).values(), 0);
    }

    /** Every form of routed event: an insert, a count, a late one, both deletes, and a group. */
    Step inFlight() {
        String group = "{\"graph\":\"" + CHAT + "\",\"members\":[\"Zoë\",\"李雷\",\"naïve\"],\"ts\":" + now + "}";
        return step(List.of(
                        insert(CHAT, "🙂", "newcomer", now - 93 * HOUR, 1),
                        insert(CHAT, "Ørn", "Zoë", now, 7),
                        insert(CHAT, "Ørn", "Zoë", START, 1),
                        delete(CHAT, "李雷", "Ørn", 3),
                        delete(CHAT, "🙂", "Ørn", EdgeEvent.ALL)))
                .and(new Step(List.of(bytes(group.getBytes(UTF_8))), 3));
    }

    /** Moves the window on by six hours, with a flood that is judged by its sender's stored rates. */
    Step later() {
        return step(List.of(
                insert(OFFICE, Traffic.name(3), Traffic.name(4), now + 6 * HOUR, 400),
                insert(CHAT, "Zoë", "李雷", now + 6 * HOUR, 1)));
    }

    private List<EdgeEvent> planted(int number) {
        List<EdgeEvent> events = new ArrayList<>();
        events.add(insert(OFFICE, Traffic.name(number), "étranger " + number, now, 900));
        IntStream.range(0, 14)
                .forEach(other ->
                        events.add(insert(OFFICE, "Søren " + number, Traffic.name(3 * other + number), now, 12)));
        // Cliques whose pairs all have the same weight, and fall into one CN class.
        int size = 6 - number;
        for (int clique = 0; clique < 40 / size; clique++) {
            String prefix = "组" + number + "." + clique + ".";
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < a; b++) {
                    events.add(insert(OFFICE, prefix + a, prefix + b, now, 2));
                }
            }
        }
        return events;
    }

    private static EdgeEvent insert(String graph, String src, String dst, long ts, long count) {
        return new EdgeEvent(graph, src, dst, ts, count, EdgeEvent.Op.INSERT);
    }

    private EdgeEvent delete(String graph, String src, String dst, long count) {
        return new EdgeEvent(graph, src, dst, now, count, EdgeEvent.Op.DELETE);
    }

    private static Step step(List<EdgeEvent> events) {
        return new Step(events.stream().map(event -> bytes(Json.event(event))).toList(), events.size());
    }

    private static String bytes(byte[] value) {
        return new String(value, ISO_8859_1);
    }
}
