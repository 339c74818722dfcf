package org.pearstreams.engine.internal;

import static org.pearstreams.engine.internal.Host.DAY;
import static org.pearstreams.engine.internal.Host.START;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.synthetic.Traffic;

/** Ordinary traffic from 35 days before {@link Host#START}, and what a test plants in it. */
final class Office {
    static final int PEOPLE = 128;
    static final long FIRST_DAY = START - 35 * DAY;
    static final String NO_RUNS = "pear.detect=burst,strangers,channel,surge";

    private final List<EdgeEvent> events = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(3);

    Office(int daysAfterStart) {
        Traffic traffic = new Traffic(PEOPLE, 7, FIRST_DAY);
        while (traffic.now() < START + daysAfterStart * DAY) {
            events.add(traffic.next());
        }
    }

    static List<String> people(int first, int step, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Traffic.name(first + i * step))
                .toList();
    }

    /** So many events from one sender to each of the recipients, at random times in a span. */
    Office write(String sender, List<String> recipients, int each, long from, long span) {
        for (int round = 0; round < each; round++) {
            recipients.stream()
                    .filter(recipient -> !recipient.equals(sender))
                    .forEach(recipient -> events.add(EdgeEvent.of(sender, recipient, from + random.nextLong(span))));
        }
        return this;
    }

    Office talk(List<String> group, int eachWay, long from, long span) {
        group.forEach(sender -> write(sender, group, eachWay, from, span));
        return this;
    }

    Office without(Predicate<EdgeEvent> test) {
        events.removeIf(test);
        return this;
    }

    List<EdgeEvent> events() {
        events.sort(Comparator.comparingLong(EdgeEvent::ts));
        return events;
    }

    Host play(String... settings) {
        Host host = new Host(NO_RUNS);
        host.restart(settings);
        events().forEach(host::send);
        return host;
    }
}
