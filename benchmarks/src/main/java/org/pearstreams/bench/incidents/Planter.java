package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Spreads scenarios over a log at random times, about one of each kind in four months. */
final class Planter {
    private static final long ROUND = 130 * DAY;

    /** A culprit rests this long, so that it is clear which plant an incident belongs to. */
    static final long REST = 30 * DAY;

    /** A log with its plants in it. */
    record Planted(Log log, List<Plant> plants) {}

    private Planter() {}

    /** Leaves out a scenario for which nobody fits. */
    static Planted plant(Log real, long seed) {
        // Random's first draws are alike for nearby seeds. Logs of one length must not share their draws either.
        Random random =
                new Random(new SplittableRandom(31 * seed + real.messages().size()).nextLong());
        long latest = real.end() - Scripts.LONGEST - Judge.GRACE;
        List<Scenario> scenarios = new ArrayList<>();
        for (long round = Math.max(1, Math.round((double) (latest - Log.LEARNING) / ROUND)); round > 0; round--) {
            Collections.addAll(scenarios, Scenario.values());
        }
        Collections.shuffle(scenarios, random);
        long[] starts =
                random.longs(scenarios.size(), Log.LEARNING, latest).sorted().toArray();

        Past past = new Past(real);
        List<Plant> plants = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            past.advanceTo(starts[i]);
            new Scripts(past, starts[i], resting(plants, starts[i]), random)
                    .write(scenarios.get(i), real.nodes() + i)
                    .ifPresent(plants::add);
        }
        List<Message> messages = new ArrayList<>(real.messages());
        plants.forEach(plant -> messages.addAll(plant.messages()));
        return new Planted(new Log(real.name(), messages, real.nodes() + starts.length), plants);
    }

    private static Set<Integer> resting(List<Plant> plants, long now) {
        return plants.stream()
                .filter(plant -> now < plant.end() + REST)
                .flatMap(plant -> plant.culprits().stream())
                .collect(Collectors.toSet());
    }
}
