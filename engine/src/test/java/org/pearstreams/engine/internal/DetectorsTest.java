package org.pearstreams.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pearstreams.engine.internal.Host.DAY;
import static org.pearstreams.engine.internal.Host.HOUR;
import static org.pearstreams.engine.internal.Host.MINUTE;
import static org.pearstreams.engine.internal.Host.START;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.EdgeEvent;

/** Each planted thing is one incident, and the office around it opens none. */
class DetectorsTest {
    private static final List<String> OUTSIDERS = Office.people(64, 1, 64);

    @ParameterizedTest
    @CsvSource({"ann.t0, 1", "ann.t0, 96", "newcomer, 1"})
    void anAccountThatWritesToStrangers(String sender, int hours) {
        Host host =
                new Office(5).write(sender, OUTSIDERS, 1, START, hours * HOUR).play();

        assertThat(title(host))
                .matches("\"" + sender
                        + "\" wrote to \\d\\d new or long-idle contacts in \\d+ (minutes|hours|days).*is usual");
        assertThat(host.records("strangers"))
                .isNotEmpty()
                .allMatch(alert -> alert.get("src").asText().equals(sender));
    }

    @Test
    void newContactsWhoWriteBackAreNoStrangers() {
        Office office = new Office(1);
        for (int i = 0; i < 24; i++) {
            office.write("ann.t0", List.of("guest" + i), 1, START + 5L * i * MINUTE, 1);
        }
        assertThat(office.play().records("strangers")).isNotEmpty();

        for (int i = 0; i < 24; i++) {
            office.write("guest" + i, List.of("ann.t0"), 1, START + (5L * i + 1) * MINUTE, 1);
        }
        assertThat(office.play().records("strangers")).isEmpty();
    }

    @Test
    void aNewPairThatCarriesFarMoreThanNewPairsDo() {
        Host host = new Office(11)
                .talk(List.of("ann.t0", "mole"), 30, START, 10 * DAY)
                .play();

        assertThat(title(host)).startsWith("\"ann.t0\" and \"mole\" met with no shared contact, and exchanged ");
    }

    @Test
    void aRingWhosePairsAreEachOrdinaryIsFoundByItsTriangles() {
        Office office = new Office(11).talk(List.of("p", "q", "r", "s", "t"), 3, START, 10 * DAY);

        assertThat(title(office.play())).startsWith("\"p\", \"q\", \"r\", \"s\" and \"t\" form a new ring");
        assertThat(office.play("pear.strangers.topology=false").told()).isEmpty();
    }

    @Test
    void aSenderFarAboveItsRate() {
        Host host = new Office(4)
                .write("bo.t0", Office.people(0, 1, 16), 25, START, 3 * DAY)
                .play();

        assertThat(title(host)).matches("\"bo.t0\" sent \\d{3} events in \\d days; \\d+ a day is usual");
    }

    @Test
    void aPairThatGrowsTenfoldThoughItsEndsAreBusyAnyway() {
        List<String> pair = List.of("x", "y");
        Office office =
                new Office(14).talk(pair, 13, Office.FIRST_DAY, 35 * DAY).talk(pair, 52, START, 14 * DAY);
        pair.forEach(end -> office.write(end, Office.people(0, 1, 16), 96, Office.FIRST_DAY, 49 * DAY));

        assertThat(title(office.play())).matches("\"x\" and \"y\" exchanged \\d+ events in \\d+ days; .* is usual");
    }

    @Test
    void aSenderTooSlowForABurstSurgesWithinHours() {
        Host host = new Office(1)
                .write("bo.t0", List.of("cy.t0"), 100, START, 2 * HOUR)
                .play();

        assertThat(host.records("burst")).isEmpty();
        assertThat(title(host)).matches("\"bo.t0\" sent \\d+ events in \\d+ (minutes|hours); .*");
    }

    @Test
    void aSenderOfOneEventAMinuteCanSurgeToo() {
        List<String> team = Office.people(0, 1, 16);
        Office office = new Office(2).write("app", team, 90 * 37, Office.FIRST_DAY, 37 * DAY);

        assertThat(title(office.write("app", team, 90 * 12, START, 2 * DAY).play()))
                .startsWith("\"app\" sent ");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7})
    void aJobAlertsAFewTimesAndIsThenLearnedUnlessItChanges(int everyDays) {
        Office office = new Office(9 * everyDays + 2);
        for (int run = 0; run < 9; run++) {
            office.write(
                    "backup", List.of("vault"), 400, START + run * (everyDays * DAY) + run % 2 * HOUR, 10 * MINUTE);
        }
        Host host = office.play();
        assertThat(host.alerts.stream()
                        .map(alert -> alert.get("openedAt").asText().substring(0, 10))
                        .distinct())
                .as("three for each measure that it passes, mostly on the same days")
                .hasSizeBetween(1, 4);
        assertThat(host.told()).hasSizeBetween(1, 3);

        int known = bursts(host);
        office.write("backup", List.of("vault"), 400, START + (8L * everyDays * 24 + 9) * HOUR, 10 * MINUTE);
        assertThat(bursts(office.play())).as("at another hour").isEqualTo(known + 1);
        office.write("backup", List.of("vault"), 8000, START + 9L * everyDays * DAY, 10 * MINUTE);
        assertThat(bursts(office.play())).as("far larger").isEqualTo(known + 2);
    }

    @Test
    void aSteadySenderThatStopsIsSilentUntilItWritesAgain() {
        Office office = new Office(16).without(DetectorsTest::isOffHours);
        IntStream.range(-35, 0)
                .filter(day -> Math.floorMod(day, 7) < 5)
                .forEach(day -> office.write("clerk", List.of("ann.t0"), 3, START + day * DAY, HOUR));
        assertThat(office.play().records("silence")).as("it is off by default").isEmpty();

        Host host =
                office.write("clerk", List.of("ann.t0"), 1, START + 14 * DAY, 1).play("pear.detect=silence");

        assertThat(title(host))
                .isEqualTo("\"clerk\" has sent nothing since 2026-02-27, through 9 days on which it usually does");
        assertThat(host.told().get(0).get("status").asText()).isEqualTo("resolved");
        assertThat(host.open("silence")).isEmpty();
    }

    @Test
    void aGraphThatStopsIsSilentButNotOverAWeekendOrANight() {
        Host host = new Office(5).without(DetectorsTest::isOffHours).play("pear.detect=silence");
        IntStream.range(0, 63).forEach(hour -> host.pass(HOUR));
        assertThat(host.told()).as("from Friday evening to Monday morning").isEmpty();

        IntStream.range(0, 7).forEach(hour -> host.pass(HOUR));
        assertThat(title(host)).startsWith("No event has come since 2026-03-06T16:5");
        assertThat(host.told().get(0).get("status").asText()).isEqualTo("open");

        host.restart();
        host.send("ann.t0", "bo.t0", START + 7 * DAY + 7 * HOUR, 1);
        assertThat(host.open("silence")).isEmpty();
    }

    @Test
    void aKindThatIsTurnedOffClearsItsAlertsAndLearnsAfreshWhenItIsOnAgain() {
        Host host = new Office(1)
                .write("ann.t0", OUTSIDERS, 1, START + 23 * HOUR, HOUR)
                .play();
        assertThat(host.open("strangers")).hasSize(1);

        host.restart("pear.detect=burst");
        host.pass(0);
        assertThat(host.open("strangers")).isEmpty();
        assertThat(host.engine.view().daysToLearn()).isZero();

        host.restart(Office.NO_RUNS);
        assertThat(host.engine.view().daysToLearn()).isEqualTo(28);
        assertThatThrownBy(() -> host.restart("pear.detect=burst,stranger")).hasMessageContaining("some of heavy, ");
    }

    /** The start is a Monday at nine. */
    private static boolean isOffHours(EdgeEvent event) {
        return Math.floorMod(event.ts() - START, DAY) >= 8 * HOUR
                || Math.floorMod(event.ts() - START, 7 * DAY) >= 5 * DAY;
    }

    private static int bursts(Host host) {
        return (int) host.history("burst sender backup").stream()
                .map(alert -> alert.get("openedAt"))
                .distinct()
                .count();
    }

    private static String title(Host host) {
        List<ObjectNode> told = host.told();
        assertThat(told).hasSize(1);
        return told.get(0).get("title").asText();
    }
}
