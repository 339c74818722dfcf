package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Turns a rival's readings into alarms, at the threshold that turns out to open a given number of other incidents. */
final class Hindsight {
    /** A node's readings that follow each other within this are one incident. */
    private static final long MERGED = 3 * DAY;

    private final List<Reading> ranked = new ArrayList<>();
    private final Judge judge;

    Hindsight(List<Reading> readings, Judge judge) {
        this.judge = judge;
        readings.stream().filter(reading -> reading.time() >= Log.LEARNING).forEach(ranked::add);
        // Ties fall at random, or a rule that counts could not use all that it is allowed.
        Collections.shuffle(ranked, new Random(1));
        ranked.sort(Comparator.comparingDouble(Reading::score).reversed());
    }

    List<Alarm> alarms(int others) {
        return merged(passing(others).stream());
    }

    /** Two rules share the allowance evenly, and what both say of one node counts once. */
    List<Alarm> alarmsWith(Hindsight second, int others) {
        int shares = greatest(2 * others, tried -> judge.others(shared(second, tried)) <= others);
        return shared(second, shares);
    }

    private List<Alarm> shared(Hindsight second, int shares) {
        return merged(Stream.concat(passing(shares - shares / 2).stream(), second.passing(shares / 2).stream()));
    }

    private List<Reading> passing(int others) {
        return ranked.subList(
                0, greatest(ranked.size(), top -> judge.others(merged(ranked.subList(0, top).stream())) <= others));
    }

    private static List<Alarm> merged(Stream<Reading> readings) {
        Map<Integer, Long> latest = new HashMap<>();
        List<Alarm> alarms = new ArrayList<>();
        readings.sorted(Comparator.comparingLong(Reading::time)).forEachOrdered(reading -> {
            Long before = latest.put(reading.node(), reading.time());
            if (before == null || reading.time() - before > MERGED) {
                alarms.add(new Alarm(reading.time(), Set.of(reading.node())));
            }
        });
        return alarms;
    }

    /** Searches up from 0, as a threshold so low that everything merges would also open few incidents. */
    private static int greatest(int limit, IntPredicate fits) {
        int good = 0;
        int step = 1;
        for (; good + step <= limit && fits.test(good + step); step *= 2) {
            good += step;
        }
        for (; step > 0; step /= 2) {
            if (good + step <= limit && fits.test(good + step)) {
                good += step;
            }
        }
        return good;
    }
}
