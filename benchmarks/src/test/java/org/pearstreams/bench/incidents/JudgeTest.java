package org.pearstreams.bench.incidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.bench.incidents.Message.DAY;
import static org.pearstreams.bench.incidents.Message.HOUR;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class JudgeTest {
    private static final long START = 50 * DAY;
    private static final long END = 52 * DAY;

    private final Judge judge = new Judge(List.of(
            new Plant(Scenario.CHANNEL, Set.of(1, 2), List.of(new Message(1, 2, START), new Message(2, 1, END)))));

    @Test
    void theFirstAlarmOnACulpritGivesTheDelayAndARepeatIsNoOther() {
        List<Alarm> alarms = List.of(new Alarm(END + DAY, Set.of(1)), new Alarm(START + HOUR, Set.of(9, 2)));

        assertThat(judge.catches(alarms)).containsExactly(new Judge.Catch(Scenario.CHANNEL, 2, HOUR));
        assertThat(judge.others(alarms)).isZero();
    }

    @Test
    void anAlarmThatIsEarlyOrLateOrOnSomeoneElseIsAnOther() {
        List<Alarm> alarms = List.of(
                new Alarm(START - 1, Set.of(1)), new Alarm(END + DAY + 1, Set.of(1)), new Alarm(START, Set.of(3)));

        assertThat(judge.catches(alarms)).isEmpty();
        assertThat(judge.others(alarms)).isEqualTo(3);
    }

    @Test
    void nothingCountsWhileMethodsLearn() {
        assertThat(judge.others(List.of(new Alarm(Log.LEARNING - 1, Set.of(3)))))
                .isZero();
    }
}
