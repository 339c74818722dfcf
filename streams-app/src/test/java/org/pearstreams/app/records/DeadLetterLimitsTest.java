package org.pearstreams.app.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeadLetterLimitsTest {
    private final Output letter = new DeadLetter("malformed", "not JSON", "edges", 2, 7)
            .of(null, new byte[50_000], List.of(new RecordHeader("trace", new byte[300])));

    @ParameterizedTest
    @ValueSource(ints = {400, 1000, 10_000, 50_000})
    void aLetterIsCutToFitAndStillSaysWhyAndHowLargeItWas(int bytes) {
        DeadLetterLimits limits = new DeadLetterLimits();
        limits.declare(bytes, false);
        Output cut = limits.fit(DeadLetter.cut(letter, 20_000));

        assertThat(DeadLetter.size(cut.key(), cut.value(), cut.headers())).isLessThan(bytes - 100);
        assertThat(DeadLetter.text(cut, DeadLetter.REASON)).isEqualTo("not JSON");
        assertThat(DeadLetter.text(cut, DeadLetter.CUT)).contains("a value of 50000");
    }

    @Test
    void aCompactedTopicGetsThePlaceAsAKey() {
        DeadLetterLimits limits = new DeadLetterLimits();
        assertThat(limits.fit(letter).key()).isNull();

        limits.invalid(false);
        assertThat(limits.fit(letter).key()).asString(UTF_8).isEqualTo("edges-2@7");
    }

    @Test
    void refusalsEndInNoLetterUntilTheLimitChanges() {
        DeadLetterLimits limits = new DeadLetterLimits();
        for (int refusals = 0; refusals < 4; refusals++) {
            Output cut = limits.fit(letter);
            limits.tooLarge(DeadLetter.size(cut.key(), cut.value(), cut.headers()));
            limits.declare(1 << 20, false);
        }
        assertThat(limits.fit(letter)).isNull();

        limits.declare(2 << 20, false);
        assertThat(limits.fit(letter)).isEqualTo(letter);
    }
}
