package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.util.Collections;
import java.util.List;

/** An alarm catches a plant if it names a culprit, and opens between the plant's start and a day after its end. */
record Judge(List<Plant> plants) {
    static final long GRACE = DAY;

    /** A plant that was caught: by how many alarms, and how long after its first message. */
    record Catch(Scenario scenario, int alarms, long delay) {}

    List<Catch> catches(List<Alarm> alarms) {
        return plants.stream()
                .<Catch>mapMulti((plant, caught) -> {
                    List<Long> times = alarms.stream()
                            .filter(alarm -> matches(plant, alarm))
                            .map(Alarm::time)
                            .toList();
                    if (!times.isEmpty()) {
                        caught.accept(
                                new Catch(plant.scenario(), times.size(), Collections.min(times) - plant.start()));
                    }
                })
                .toList();
    }

    /** The alarms after the time for learning that caught nothing. They may be real incidents, so they are not "false". */
    int others(List<Alarm> alarms) {
        return (int) alarms.stream()
                .filter(alarm -> alarm.time() >= Log.LEARNING)
                .filter(alarm -> plants.stream().noneMatch(plant -> matches(plant, alarm)))
                .count();
    }

    private static boolean matches(Plant plant, Alarm alarm) {
        return alarm.time() >= plant.start()
                && alarm.time() <= plant.end() + GRACE
                && !Collections.disjoint(plant.culprits(), alarm.nodes());
    }
}
