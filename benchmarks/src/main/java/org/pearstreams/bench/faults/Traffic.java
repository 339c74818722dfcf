package org.pearstreams.bench.faults;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import org.pearstreams.bench.faults.Input.Meaning;

/**
 * Seeded traffic among teams. It has one right answer however the partitions interleave: all records about a pair share
 * a partition, and event time only rises, in steps far below a tenth of the window.
 */
final class Traffic {
    static final int PARTITIONS = 3;
    static final Duration WINDOW = Duration.ofDays(1);
    /** The graph whose runs take long enough to publish that a fault can land in one. */
    static final String WIDE = "wide";

    static final List<String> GRAPHS = List.of("calls", "chat", "mail", "pay", WIDE);

    /** A window holds more records than are sent between two audits, so a wrong weight is seen before it expires. */
    private static final long STEP_MILLIS = 4000;

    private static final int HISTORY_RECORDS = 2000;
    private static final int TEAM = 12;
    private static final int TEAMS = 6;
    private static final int WIDE_TEAMS = 80;
    private static final int FLOOD_RECORDS = 40;
    private static final int FLOOD_EVERY = 500;

    private final Random random;
    private final Queue<Input> floodsToDelete = new ArrayDeque<>();
    private long ts = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();
    private int serial;

    Traffic(long seed) {
        random = new Random(seed);
    }

    /** Sparse traffic that nearly fills the window, so that events soon expire. */
    List<Input> history() {
        List<Input> records = new ArrayList<>();
        for (int i = 0; i < HISTORY_RECORDS; i++) {
            ts += WINDOW.toMillis() * 98 / 100 / HISTORY_RECORDS;
            records.add(ordinary());
        }
        return records;
    }

    /** The next record, or a flood's records. */
    List<Input> next() {
        ts += STEP_MILLIS;
        serial++;
        if (serial % FLOOD_EVERY == FLOOD_EVERY / 5) {
            return flood();
        }
        if (serial % FLOOD_EVERY == FLOOD_EVERY / 2 && !floodsToDelete.isEmpty()) {
            return List.of(floodsToDelete.remove());
        }
        return List.of(ordinary());
    }

    /** A meeting of each team in the wide graph, which changes nearly all of its pairs. */
    List<Input> sweep() {
        ts += STEP_MILLIS;
        return IntStream.range(0, WIDE_TEAMS)
                .mapToObj(team -> meeting(WIDE, team, TEAM))
                .toList();
    }

    private Input ordinary() {
        String graph = GRAPHS.get(random.nextInt(GRAPHS.size()));
        int teams = graph.equals(WIDE) ? WIDE_TEAMS : TEAMS;
        int team = random.nextInt(teams);
        int dice = random.nextInt(100);
        if (dice < 2) {
            return bad();
        }
        if (dice < 7) {
            return meeting(graph, team, 3 + random.nextInt(3));
        }
        if (dice < 17) {
            return list(graph, team);
        }
        int otherTeam = random.nextInt(6) == 0 ? random.nextInt(teams) : team;
        int partition = Math.min(team, otherTeam) % PARTITIONS;
        List<String> ends = otherTeam == team
                ? people(team, 2)
                : List.of(people(team, 1).get(0), people(otherTeam, 1).get(0));
        return dice < 29
                ? single(partition, Meaning.DELETE, graph, ends, random.nextInt(4))
                : single(partition, Meaning.INSERT, graph, ends, random.nextInt(8) == 0 ? 2 + random.nextInt(4) : 1);
    }

    private List<Input> flood() {
        String graph = GRAPHS.get(random.nextInt(GRAPHS.size()));
        int partition = random.nextInt(PARTITIONS);
        List<String> ends = List.of("flooder" + serial, "flooded" + serial);
        List<Input> records = new ArrayList<>(
                Collections.nCopies(FLOOD_RECORDS - 1, single(partition, Meaning.INSERT, graph, ends, 25)));
        records.add(single(partition, Meaning.FLOOD, graph, ends, 25));
        if (random.nextBoolean()) {
            floodsToDelete.add(single(partition, Meaning.DELETE, graph, ends, 0));
        }
        return records;
    }

    private Input single(int partition, Meaning meaning, String graph, List<String> ends, long count) {
        ObjectNode json = start(graph).put("src", ends.get(0)).put("dst", ends.get(1));
        if (count > 0) {
            json.put("count", count);
        }
        if (meaning == Meaning.DELETE) {
            json.put("op", "delete");
        }
        List<Pair> pairs = List.of(Pair.of(graph, ends.get(0), ends.get(1)));
        return new Input(partition, json.toString(), meaning, graph, pairs, count, ts);
    }

    private Input list(String graph, int team) {
        List<String> people = people(team, 3 + random.nextInt(4));
        List<String> recipients = people.subList(1, people.size());
        ObjectNode json = start(graph).put("src", people.get(0)).putPOJO("dst", recipients);
        List<Pair> pairs = recipients.stream()
                .map(recipient -> Pair.of(graph, people.get(0), recipient))
                .toList();
        return new Input(team % PARTITIONS, json.toString(), Meaning.INSERT, graph, pairs, 1, ts);
    }

    private Input meeting(String graph, int team, int size) {
        List<String> people = people(team, size);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(Pair.of(graph, people.get(i), people.get(j)));
            }
        }
        String text = start(graph).putPOJO("members", people).toString();
        return new Input(team % PARTITIONS, text, Meaning.INSERT, graph, pairs, 1, ts);
    }

    private Input bad() {
        String text = switch (random.nextInt(4)) {
            case 0 -> "not JSON at " + ts;
            case 1 -> start(WIDE).put("src", "alone").toString();
            case 2 ->
                start(WIDE).put("src", "a").put("dst", "b").put("count", -1).toString();
            default ->
                start(WIDE).put("src", "a").putPOJO("dst", List.of("b", "")).toString();
        };
        return new Input(random.nextInt(PARTITIONS), text, Meaning.BAD, "", List.of(), 0, ts);
    }

    private ObjectNode start(String graph) {
        return AuditJson.MAPPER.createObjectNode().put("graph", graph).put("ts", ts);
    }

    /** Distinct members of a team. The first few are the busiest, so that weights differ. */
    private List<String> people(int team, int count) {
        List<String> left = new ArrayList<>(
                IntStream.range(0, TEAM).mapToObj(i -> "t" + team + "p" + i).toList());
        List<String> picked = new ArrayList<>();
        while (picked.size() < count) {
            picked.add(left.remove(Math.min(random.nextInt(left.size()), random.nextInt(left.size()))));
        }
        return picked;
    }
}
