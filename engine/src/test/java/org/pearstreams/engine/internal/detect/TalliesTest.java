package org.pearstreams.engine.internal.detect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.pearstreams.engine.internal.contacts.Contact.DAY;
import static org.pearstreams.engine.internal.contacts.Contact.HOUR;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.engine.internal.contacts.Contact;
import org.pearstreams.engine.internal.contacts.Meeting;

class TalliesTest {
    @Property(tries = 30, seed = "5")
    void aCountIsTheSumOfItsEventsEachDecayedFromItsOwnTime(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Tallies tallies = new Tallies(6 * HOUR);
        Map<Integer, List<Integer>> times = new HashMap<>();
        int clock = DAY;
        for (int i = 0; i < 2000; i++) {
            clock += random.nextInt(100);
            int id = 50 * random.nextInt(8);
            if (random.nextInt(100) == 0) {
                tallies.forget(id);
                times.remove(id);
            } else {
                int time = clock - (random.nextInt(10) == 0 ? random.nextInt(DAY) : 0);
                tallies.add(id, at(time, clock), 1, 1, false);
                times.computeIfAbsent(id, unused -> new ArrayList<>()).add(time);
            }
        }

        int now = clock;
        times.forEach((id, all) -> assertThat(tallies.count(id, now))
                .isCloseTo(
                        all.stream()
                                .mapToDouble(time -> Math.pow(2, (time - now) / (6.0 * HOUR)))
                                .sum(),
                        withinPercentage(1)));
    }

    @Test
    void aSpellHasThePlainFiguresOfAnExcessAndTheRateBeforeIt() {
        Tallies tallies = new Tallies(HOUR);
        for (int day = 0; day < 200; day++) {
            tallies.add(0, at(day * DAY, day * DAY), 3, 1, false);
        }
        for (int i = 0; i <= 30; i++) {
            tallies.add(0, at(200 * DAY + 60 * i, 200 * DAY + 60 * i), 1, 0.5, i % 2 == 0);
        }

        Tallies.Spell spell = tallies.spell(0, 200 * DAY + 1800);
        assertThat(spell).isEqualTo(new Tallies.Spell(31, 16, 1800, spell.usualPerDay()));
        assertThat(spell.usualPerDay()).isCloseTo(3, withinPercentage(3));
    }

    @Property(tries = 200, seed = "6")
    void anExcessFallsToAScoreWhenItSaysItWill(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double allowed = Math.pow(10, random.nextDouble(4));
        Excess excess = new Excess(allowed * random.nextDouble(8, 100), allowed, DAY);
        double target = excess.score() * random.nextDouble(0.05, 0.9);

        double seconds = excess.millisTo(target) / 1000.0;

        assertThat(new Excess(excess.count() * Math.exp(-seconds / DAY), allowed, DAY).score())
                .isCloseTo(target, withinPercentage(2));
    }

    private static Contact at(int time, int clock) {
        return new Contact(time, clock, false, false, false, false, new Meeting(0, 0, 1, 1), 0, 0, 0);
    }
}
