package org.pearstreams.core.graph;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/**
 * Small groups of staff under a few hubs, whose two-step paths are quadratic.
 *
 * @param share the chance that a hub writes to a person within its audience
 * @param linked whether the hubs write to each other
 */
public record Company(int hubs, double share, Audience audience, boolean linked, Groups groups) {
    public enum Audience {
        EVERYONE,
        /** Each hub has a stretch of the staff, which overlaps others. */
        STRETCHES,
        /** Two hubs have everyone, and the others a department each. */
        DEPARTMENTS
    }

    public enum Groups {
        TEAMS,
        OVERLAPPING_TEAMS,
        CHAIN,
        MIXED_TEAMS
    }

    public static Company random(SplittableRandom random, int mostHubs) {
        return new Company(
                1 + random.nextInt(mostHubs),
                random.nextInt(3) == 0 ? 1 : random.nextDouble(),
                Audience.values()[random.nextInt(Audience.values().length)],
                random.nextBoolean(),
                Groups.values()[random.nextInt(Groups.values().length)]);
    }

    public NaiveGraph naive(int people, long seed) {
        NaiveGraph graph = new NaiveGraph();
        pairs(people, new SplittableRandom(seed), (a, b) -> graph.add(a, b, 1));
        return graph;
    }

    /** Half of each layer's pairs go on to the next. */
    public Snapshot snapshot(int people, long seed) {
        SnapshotBuilder builder = new SnapshotBuilder();
        SplittableRandom random = new SplittableRandom(seed);
        pairs(people, random, (a, b) -> builder.add(a, b, 1L + Long.numberOfTrailingZeros(random.nextLong())));
        return builder.build();
    }

    private void pairs(int people, SplittableRandom random, BiConsumer<String, String> pair) {
        String[] staff = new String[people];
        Arrays.setAll(staff, person -> "p" + person);
        for (int hub = 0; hub < hubs; hub++) {
            String name = "hub" + hub;
            for (int person = 0; person < people; person++) {
                if (mayWrite(hub, (double) person / people) && random.nextDouble() < share) {
                    pair.accept(name, staff[person]);
                }
            }
            for (int other = 0; linked && other < hub; other++) {
                pair.accept(name, "hub" + other);
            }
        }
        for (int first = 0; first < people; ) {
            int size = switch (groups) {
                case TEAMS, OVERLAPPING_TEAMS -> 5;
                case CHAIN -> 2;
                case MIXED_TEAMS -> random.nextInt(1, 13);
            };
            for (int a = first; a < Math.min(people, first + size); a++) {
                for (int b = first; b < a; b++) {
                    pair.accept(staff[a], staff[b]);
                }
            }
            first += groups == Groups.OVERLAPPING_TEAMS || groups == Groups.CHAIN ? (size + 1) / 2 : size;
        }
    }

    private boolean mayWrite(int hub, double place) {
        return switch (audience) {
            case EVERYONE -> true;
            case STRETCHES -> (place + (double) hub / hubs) % 1 < 0.6;
            case DEPARTMENTS -> hub < 2 || (int) (place * (hubs - 2)) == hub - 2;
        };
    }
}
