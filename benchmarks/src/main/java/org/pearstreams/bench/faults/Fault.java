package org.pearstreams.bench.faults;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The kinds of fault. {@link Strikes} causes them. */
enum Fault {
    KILL(5),
    FREEZE(4),
    FREEZE_AT_START(2),
    REBALANCE(3),
    LOST_STATE(3),
    BROKER_KILL(1),
    BROKER_STOP(1),
    LOST_OFFSETS(1);

    /** How often it comes, against the others. */
    private final int share;

    Fault(int share) {
        this.share = share;
    }

    /** One of each kind first, then the kinds by their shares. */
    static List<Fault> plan(List<Fault> kinds, int count, Random random) {
        List<Fault> plan = new ArrayList<>();
        List<Fault> deck = new ArrayList<>(kinds);
        while (plan.size() < count) {
            Collections.shuffle(deck, random);
            plan.addAll(deck);
            deck.clear();
            kinds.forEach(kind -> deck.addAll(Collections.nCopies(kind.share, kind)));
        }
        return plan.subList(0, count);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
