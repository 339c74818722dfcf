package org.pearstreams.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class OpenCopiesTest {
    private final OpenCopies copies = new OpenCopies(Duration.ofHours(12));

    @Test
    void aLongGapSpoilsACopyForGood() {
        copies.reached(hour(0), true);
        copies.reached(hour(11), true);
        assertThat(copies.areSound(hour(22))).isTrue();

        copies.reached(hour(24), false);

        assertThat(copies.areSound(hour(24))).isFalse();
    }

    @Test
    void anInstanceThatCopiesNothingMayWaitForEver() {
        copies.reached(hour(0), true);
        copies.reached(hour(1), false);

        assertThat(copies.areSound(hour(1000))).isTrue();
    }

    private static Instant hour(int hour) {
        return Instant.EPOCH.plus(Duration.ofHours(hour));
    }
}
