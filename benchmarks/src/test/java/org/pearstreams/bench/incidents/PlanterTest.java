package org.pearstreams.bench.incidents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.pearstreams.bench.incidents.Message.DAY;
import static org.pearstreams.bench.incidents.Message.HOUR;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanterTest {
    private static final Log OFFICE = office(200, 8);

    @Test
    void aSeedDecidesThePlants() {
        assertThat(Planter.plant(OFFICE, 1)).isEqualTo(Planter.plant(OFFICE, 1)).isNotEqualTo(Planter.plant(OFFICE, 2));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyKindIsAddedAfterTheTimeForLearningAndInTimeToBeCaught(long seed) {
        Planter.Planted planted = Planter.plant(OFFICE, seed);

        assertThat(planted.plants()).map(Plant::scenario).containsOnly(Scenario.values());
        assertThat(planted.log().messages())
                .hasSize(OFFICE.messages().size()
                        + planted.plants().stream()
                                .mapToInt(plant -> plant.messages().size())
                                .sum());
        for (Plant plant : planted.plants()) {
            assertThat(plant.start()).isGreaterThanOrEqualTo(Log.LEARNING);
            assertThat(plant.end()).isLessThanOrEqualTo(OFFICE.end() - Judge.GRACE);
            assertThat(plant.messages())
                    .allMatch(message -> plant.culprits().contains(message.src()) && message.src() != message.dst());
            assertThat(planted.plants())
                    .filteredOn(later -> later.start() > plant.start() && later.start() < plant.end() + Planter.REST)
                    .flatMap(Plant::culprits)
                    .noneMatch(plant.culprits()::contains);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void eachKindPicksThePeopleThatItSays(long seed) {
        for (Plant plant : Planter.plant(OFFICE, seed).plants()) {
            Past past = new Past(OFFICE);
            past.advanceTo(plant.start());
            List<Message> added = plant.messages();
            switch (plant.scenario()) {
                case SPRAY, SLOW_SPRAY -> assertThat(added).map(Message::dst).doesNotHaveDuplicates();
                case AIMED_SPRAY -> assertThat(added).allMatch(message -> message.dst() % 2 == 0);
                case NEWCOMER -> assertThat(past.everyone()).doesNotContainAnyElementsOf(plant.culprits());
                case CHANNEL, RING ->
                    assertThat(added).noneMatch(message -> past.haveMet(message.src(), message.dst()));
                case SENDER_SURGE, PAIR_SURGE, FLOOD ->
                    assertThat(added).allMatch(message -> past.haveMet(message.src(), message.dst()));
            }
        }
    }

    @Test
    void whereAllHaveMetThereIsNoChannelOrRing() {
        assertThat(Planter.plant(office(20, 19), 1).plants())
                .map(Plant::scenario)
                .isNotEmpty()
                .doesNotContain(Scenario.CHANNEL, Scenario.RING);
    }

    @Test
    void theBusiestKeepOnlyTheirOwnMessages() {
        List<Message> kept = List.of(new Message(0, 1, 0), new Message(1, 0, 90 * DAY));
        Log log = new Log("mail", List.of(kept.get(1), new Message(1, 2, DAY), kept.get(0)), 3);

        assertThat(log.busiest(2).messages()).isEqualTo(kept);
    }

    @Test
    void aShortLogIsRefused() {
        assertThatThrownBy(() -> new Log("mail", List.of(new Message(0, 1, DAY)), 2))
                .hasMessageContainingAll("mail", "60 days");
    }

    /** For 300 days, those with even ids write to the next few. */
    private static Log office(int people, int reach) {
        Random random = new Random(1);
        return new Log(
                "office",
                LongStream.range(0, 300 * 96)
                        .mapToObj(i -> {
                            int src = 2 * random.nextInt(people / 2);
                            return new Message(src, (src + 1 + random.nextInt(reach)) % people, i * HOUR / 4);
                        })
                        .toList(),
                people);
    }
}
