package org.pearstreams.bench.incidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.bench.incidents.Message.DAY;
import static org.pearstreams.bench.incidents.Message.HOUR;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RivalsTest {
    private static final long START = 50 * DAY;

    private final Judge judge =
            new Judge(List.of(new Plant(Scenario.SPRAY, Set.of(1), List.of(new Message(1, 2, START)))));

    @Test
    void aThresholdFallsUntilOneMoreOtherWouldOpen() {
        Hindsight rule = new Hindsight(
                List.of(
                        new Reading(7, DAY, 100),
                        new Reading(8, START, 9),
                        new Reading(8, START + 3 * DAY, 8),
                        new Reading(1, START + HOUR, 7),
                        new Reading(8, START + 7 * DAY, 6)),
                judge);

        assertThat(rule.alarms(0)).isEmpty();
        assertThat(rule.alarms(1)).containsExactly(new Alarm(START, Set.of(8)), new Alarm(START + HOUR, Set.of(1)));
        assertThat(rule.alarms(9)).hasSize(3);
    }

    @Test
    void tiesAndOverlapsCostARivalNoneOfItsAllowance() {
        for (int others = 0; others < 20; others++) {
            assertThat(judge.others(tied(10).alarms(others))).isEqualTo(others);
            assertThat(judge.others(tied(10).alarmsWith(tied(10), others))).isEqualTo(others);
            assertThat(judge.others(tied(10).alarmsWith(tied(100), others))).isEqualTo(others);
        }
    }

    @Test
    void newContactsLeaveOutRepliesAndLastADay() {
        Log log = new Log(
                "mail",
                List.of(
                        new Message(0, 1, 0),
                        new Message(1, 0, HOUR),
                        new Message(0, 2, DAY - 1),
                        new Message(0, 3, 90 * DAY)),
                4);

        assertThat(AnalystRules.newContacts(log)).map(Reading::score).containsExactly(1.0, 2.0, 1.0);
    }

    @Test
    void volumeIsMeasuredAgainstTheSendersOwnWeeks() {
        List<Message> messages = new ArrayList<>();
        IntStream.range(0, 70).forEach(day -> messages.add(new Message(0, 1, day * DAY)));
        IntStream.range(0, 10).forEach(i -> messages.add(new Message(0, 1, 69 * DAY + HOUR)));

        assertThat(AnalystRules.volume(new Log("mail", messages, 2)))
                .map(Reading::score)
                .endsWith(9.0, 10.0);
    }

    private Hindsight tied(int firstNode) {
        return new Hindsight(
                IntStream.range(firstNode, firstNode + 40)
                        .mapToObj(node -> new Reading(node, START, 5))
                        .toList(),
                judge);
    }
}
