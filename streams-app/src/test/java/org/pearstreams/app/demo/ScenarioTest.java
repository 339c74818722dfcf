package org.pearstreams.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.Incident;
import org.pearstreams.engine.Replay;

class ScenarioTest {
    private static final long NOW = 1_767_000_000_000L;

    /** In the service, runs fall by the wall clock, and so anywhere among these events. */
    @ParameterizedTest
    @ValueSource(ints = {7, 31, 24 * 365})
    void eachPlantIsOneIncidentAndTheNextDaysOpenNoOther(int hoursBetweenRuns) {
        Scenario scenario = new Scenario("demo", NOW);
        List<EdgeEvent> events = new ArrayList<>();
        scenario.sendHistory(events::add);
        List<Plant> plants = scenario.plants().stream().map(next -> next.get()).toList();
        plants.forEach(plant -> events.addAll(plant.events()));
        assertThat(events.get(events.size() - 1).ts()).isEqualTo(NOW);
        scenario.advanceTo(NOW + Duration.ofDays(2).toMillis(), events::add);

        Map<String, Incident> incidents = new LinkedHashMap<>();
        Replay replay = new Replay(
                Map.of(),
                Duration.ofHours(hoursBetweenRuns),
                alert -> {},
                incident -> incidents.put(incident.id(), incident));
        events.forEach(replay::add);
        replay.finish();

        assertThat(events.stream().map(EdgeEvent::ts).toList()).isSorted();
        List<Incident> opened = List.copyOf(incidents.values());
        assertThat(opened).hasSameSizeAs(plants);
        for (int i = 0; i < plants.size(); i++) {
            assertThat(plants.get(i).culprits()).contains(opened.get(i).nodes().get(0));
            assertThat(opened.get(i).nodes()).containsAll(plants.get(i).culprits());
        }
    }
}
