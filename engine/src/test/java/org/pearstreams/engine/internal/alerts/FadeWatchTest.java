package org.pearstreams.engine.internal.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FadeWatchTest {
    private static final long HOUR = 3_600_000;

    @Test
    void itMissesNoAlertThatALookAtEachWouldFindAndLooksAtFew() {
        SplittableRandom random = new SplittableRandom(1);
        List<AlertState> all = IntStream.range(0, 200)
                .mapToObj(id -> new AlertState(List.of("" + id)))
                .toList();
        FadeWatch watch = new FadeWatch();
        long looks = 0;
        long naiveLooks = 0;
        long found = 0;
        for (long time = 0; time < 30 * HOUR; time += 10_000) {
            long now = time;
            AlertState signalled = all.get(random.nextInt(all.size()));
            signalled.live = true;
            signalled.heardAt = now + (random.nextInt(500) == 0 ? HOUR : 0);
            signalled.fadesIn = random.nextInt(4) == 0 ? -1 : random.nextLong(10 * HOUR);
            signalled.patience = random.nextBoolean() ? 0 : random.nextLong(HOUR);
            watch.note(signalled);
            List<AlertState> live = all.stream().filter(alert -> alert.live).toList();
            List<AlertState> due = live.stream()
                    .filter(alert -> alert.heardAt > now
                            || (alert.fadesIn >= 0 && now > alert.heardAt + alert.fadesIn + alert.patience))
                    .toList();

            Collection<AlertState> candidates = watch.candidates(live, now, now);

            assertThat(candidates.containsAll(due) && live.containsAll(candidates))
                    .as("at %d", now)
                    .isTrue();
            looks += candidates.size();
            naiveLooks += live.size();
            found += due.size();
            for (AlertState alert : due) {
                alert.live = false;
                watch.note(alert);
            }
        }
        assertThat(found).isGreaterThan(100);
        assertThat(looks).isLessThan(naiveLooks / 5);
    }
}
