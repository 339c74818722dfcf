package org.pearstreams.app.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.synthetic.Traffic;

/**
 * An office that has been writing for a month, and four things that go wrong in it on its last day, one after another. Only
 * the dates differ between runs.
 */
final class Scenario {
    static final int PEOPLE = 640;
    /** Longer than a graph takes to learn. */
    static final Duration HISTORY = Duration.ofDays(32);

    /** Slows the office down, so that its history takes seconds to send. Live traffic keeps that pace, or all would surge. */
    private static final int THINNING = 4;

    private static final long SEED = 7;
    private static final int TEAM = 16;

    // Messages that are seconds apart count as one occasion, so each plant takes as long as people would.
    private static final int STRANGERS_EVENTS = 80;
    private static final Duration STRANGERS_SPAN = Duration.ofHours(12);
    private static final int RING_SIZE = 5;
    private static final int RING_EVENTS = 40;
    private static final Duration RING_SPAN = Duration.ofHours(10);
    private static final int HIJACK_VICTIMS = 45;
    private static final Duration HIJACK_SPAN = Duration.ofMinutes(55);
    private static final int FLOOD_EVENTS = 1500;
    private static final Duration FLOOD_SPAN = Duration.ofMinutes(2);

    private record Message(String from, String to) {}

    private final String graph;
    private final long start;
    private final Traffic traffic = new Traffic(PEOPLE, SEED, 0);
    private final LiveGraph known = new LiveGraph();
    private final Set<String> cast = new HashSet<>();
    private EdgeEvent upcoming = traffic.next();
    private long clock;

    /** @param now when the last plant ends */
    Scenario(String graph, long now) {
        this.graph = graph;
        start = now
                - HISTORY.plus(STRANGERS_SPAN)
                        .plus(RING_SPAN)
                        .plus(HIJACK_SPAN)
                        .plus(FLOOD_SPAN)
                        .toMillis();
    }

    void sendHistory(Consumer<EdgeEvent> sender) {
        advanceTo(start + HISTORY.toMillis(), sender);
    }

    /** Sends the ordinary events up to this time. */
    void advanceTo(long time, Consumer<EdgeEvent> sender) {
        for (; start + THINNING * upcoming.ts() <= time; upcoming = traffic.next()) {
            sender.accept(event(upcoming.src(), upcoming.dst(), start + THINNING * upcoming.ts()));
        }
        clock = Math.max(clock, time);
    }

    /** Each is made when it is asked for, from the graph as it is then, and takes the office's time on to its end. */
    List<Supplier<Plant>> plants() {
        return List.of(this::strangers, this::ring, this::hijack, this::flood);
    }

    private Plant strangers() {
        List<String> two = castStrangers(2);
        return new Plant(
                "two strangers: " + String.join(" and ", two) + " share no contact, and exchange " + STRANGERS_EVENTS
                        + " messages in " + STRANGERS_SPAN.toHours() + " hours",
                spread(amongAll(two, STRANGERS_EVENTS), STRANGERS_SPAN),
                Set.copyOf(two));
    }

    private Plant ring() {
        List<String> members = castStrangers(RING_SIZE);
        return new Plant(
                "a ring: " + String.join(", ", members) + " have never met, and each two exchange " + RING_EVENTS
                        + " messages in " + RING_SPAN.toHours() + " hours",
                spread(amongAll(members, RING_EVENTS), RING_SPAN),
                Set.copyOf(members));
    }

    private Plant hijack() {
        String account = castStrangers(1).get(0);
        List<Message> messages = extras().stream()
                .filter(name -> known.edge(account, name) == LiveGraph.ABSENT)
                .limit(HIJACK_VICTIMS)
                .map(name -> new Message(account, name))
                .toList();
        return new Plant(
                "a hijacked account: " + account + " writes to " + messages.size() + " new people in "
                        + HIJACK_SPAN.toMinutes() + " minutes",
                spread(messages, HIJACK_SPAN),
                Set.of(account));
    }

    private Plant flood() {
        int first = PEOPLE - TEAM;
        String sender = Traffic.name(first);
        List<Message> messages = IntStream.range(0, FLOOD_EVENTS)
                .mapToObj(i -> new Message(sender, Traffic.name(first + 1 + i % (TEAM - 1))))
                .toList();
        return new Plant(
                String.format(
                        Locale.ROOT,
                        "a flood: %s sends %,d messages to the team in %d minutes",
                        sender,
                        FLOOD_EVENTS,
                        FLOOD_SPAN.toMinutes()),
                spread(messages, FLOOD_SPAN),
                Set.of(sender));
    }

    /** Those with no part yet, outside the last team, which is flooded. */
    private List<String> extras() {
        // A step of one more than a team varies the first names too.
        return IntStream.range(0, PEOPLE - TEAM)
                .mapToObj(step -> Traffic.name(step * (TEAM + 1) % (PEOPLE - TEAM)))
                .filter(name -> known.node(name) != LiveGraph.ABSENT && !cast.contains(name))
                .toList();
    }

    /** Gives a part to people of whom no two have met or share a contact. */
    private List<String> castStrangers(int count) {
        List<String> chosen = new ArrayList<>();
        for (String name : extras()) {
            if (chosen.size() < count && chosen.stream().allMatch(other -> areStrangers(name, other))) {
                chosen.add(name);
            }
        }
        cast.addAll(chosen);
        return chosen;
    }

    private boolean areStrangers(String a, String b) {
        AtomicBoolean linked = new AtomicBoolean(known.edge(a, b) != LiveGraph.ABSENT);
        known.forEachCommonNeighbor(known.node(a), known.node(b), (toA, toB) -> linked.set(true));
        return !linked.get();
    }

    private static List<Message> amongAll(List<String> people, int each) {
        List<Message> messages = new ArrayList<>();
        for (int round = 0; round < each / 2; round++) {
            for (String from : people) {
                people.stream().filter(to -> !to.equals(from)).forEach(to -> messages.add(new Message(from, to)));
            }
        }
        return messages;
    }

    /** Spaces the messages evenly from now on, among the ordinary ones. */
    private List<EdgeEvent> spread(List<Message> messages, Duration span) {
        List<EdgeEvent> events = new ArrayList<>();
        long from = clock;
        for (int i = 0; i < messages.size(); i++) {
            advanceTo(from + span.toMillis() * (i + 1) / messages.size(), events::add);
            events.add(event(messages.get(i).from, messages.get(i).to, clock));
        }
        return events;
    }

    private EdgeEvent event(String src, String dst, long ts) {
        known.add(src, dst, 1);
        return new EdgeEvent(graph, src, dst, ts, 1, EdgeEvent.Op.INSERT);
    }
}
