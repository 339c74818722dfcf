package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;
import static org.pearstreams.bench.incidents.Message.HOUR;
import static org.pearstreams.bench.incidents.Message.MINUTE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;

/** Writes each scenario's messages, from one moment on. Sizes and spans are drawn evenly on a logarithmic scale. */
final class Scripts {
    /** No scenario lasts longer. */
    static final long LONGEST = 14 * DAY;

    private final Past past;
    private final long now;
    private final Set<Integer> taken;
    private final Random random;

    /** None of those {@code taken} becomes a culprit. */
    Scripts(Past past, long now, Set<Integer> taken, Random random) {
        this.past = past;
        this.now = now;
        this.taken = taken;
        this.random = random;
    }

    /** Is empty if nobody fits, as in a graph where all have met. */
    Optional<Plant> write(Scenario scenario, int unusedId) {
        List<Integer> free = shuffled(past.active());
        free.removeAll(taken);
        for (int lead : free) {
            Optional<Plant> plant = switch (scenario) {
                case SPRAY -> spray(scenario, lead, past.everyone(), draw(15, 150), draw(10 * MINUTE, 12 * HOUR));
                case AIMED_SPRAY -> spray(scenario, lead, past.active(), draw(15, 150), draw(10 * MINUTE, 12 * HOUR));
                case NEWCOMER -> spray(scenario, unusedId, anyOrActive(), draw(15, 150), draw(10 * MINUTE, DAY));
                case SLOW_SPRAY -> spray(scenario, lead, anyOrActive(), draw(25, 200), draw(2 * DAY, 10 * DAY));
                case CHANNEL -> clique(scenario, lead, free, 2, draw(30, 200));
                case RING -> clique(scenario, lead, free, random.nextInt(3, 7), draw(10, 40));
                case SENDER_SURGE -> senderSurge(lead);
                case PAIR_SURGE -> pairSurge(lead, free);
                case FLOOD -> flood(lead);
            };
            if (plant.isPresent()) {
                return plant;
            }
        }
        return Optional.empty();
    }

    /** One message to each victim, whether the sender knows them or not. */
    private Optional<Plant> spray(Scenario scenario, int sender, List<Integer> pool, long victims, long span) {
        List<Integer> others = shuffled(pool);
        others.remove(Integer.valueOf(sender));
        return plant(
                scenario,
                Set.of(sender),
                Math.min(victims, others.size()),
                span,
                time -> new Message(sender, others.remove(others.size() - 1), time));
    }

    /** Active people who have never met exchange about {@code each} messages on every pair. */
    private Optional<Plant> clique(Scenario scenario, int lead, List<Integer> free, int size, long each) {
        List<Integer> members = new ArrayList<>(List.of(lead));
        for (int other : shuffled(free)) {
            if (members.size() < size
                    && members.stream().noneMatch(member -> member == other || past.haveMet(member, other))) {
                members.add(other);
            }
        }
        if (members.size() < size) {
            return Optional.empty();
        }
        return plant(
                scenario,
                Set.copyOf(members),
                each * size * (size - 1) / 2,
                draw(3 * DAY, LONGEST),
                time -> among(members, time));
    }

    /** A sender writes to its recent contacts at 5 to 20 times its rate. */
    private Optional<Plant> senderSurge(int sender) {
        List<Integer> recipients = past.recipients(sender);
        if (Set.copyOf(recipients).size() < 3) {
            return Optional.empty();
        }
        long span = draw(DAY, 5 * DAY);
        long count = Math.max(draw(60, 250), draw(5, 20) * recipients.size() * span / Past.LATELY);
        return plant(
                Scenario.SENDER_SURGE, Set.of(sender), count, span, time -> new Message(sender, any(recipients), time));
    }

    /** Two who are in touch write to each other at 8 to 30 times their rate. */
    private Optional<Plant> pairSurge(int lead, List<Integer> free) {
        List<Integer> recipients = past.recipients(lead);
        int other = any(recipients);
        if (!free.contains(other)) {
            return Optional.empty();
        }
        int lately = Collections.frequency(recipients, other) + Collections.frequency(past.recipients(other), lead);
        long span = draw(2 * DAY, 10 * DAY);
        long count = Math.max(draw(50, 200), draw(8, 30) * lately * span / Past.LATELY);
        return plant(Scenario.PAIR_SURGE, Set.of(lead, other), count, span, time -> among(List.of(lead, other), time));
    }

    private Optional<Plant> flood(int sender) {
        int target = any(past.recipients(sender));
        if (taken.contains(target)) {
            return Optional.empty();
        }
        return plant(
                Scenario.FLOOD,
                Set.of(sender, target),
                draw(80, 1_000),
                draw(2 * MINUTE, 2 * HOUR),
                time -> new Message(sender, target, time));
    }

    private Optional<Plant> plant(
            Scenario scenario, Set<Integer> culprits, long count, long span, LongFunction<Message> at) {
        List<Message> messages =
                random.longs(count, now, now + span).sorted().mapToObj(at).toList();
        return messages.isEmpty() ? Optional.empty() : Optional.of(new Plant(scenario, culprits, messages));
    }

    private Message among(List<Integer> members, long time) {
        List<Integer> order = shuffled(members);
        return new Message(order.get(0), order.get(1), time);
    }

    private List<Integer> anyOrActive() {
        return random.nextBoolean() ? past.everyone() : past.active();
    }

    private int any(List<Integer> nodes) {
        return nodes.get(random.nextInt(nodes.size()));
    }

    private List<Integer> shuffled(List<Integer> nodes) {
        List<Integer> copy = new ArrayList<>(nodes);
        Collections.shuffle(copy, random);
        return copy;
    }

    private long draw(long least, long most) {
        return Math.round(least * Math.pow((double) most / least, random.nextDouble()));
    }
}
