package org.pearstreams.bench.incidents;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The other methods on one planted log. Each reads it once, and can then be held to any number of other incidents. */
final class Rivals {
    private final Hindsight contacts;
    private final Hindsight volume;
    private final Hindsight forest;

    Rivals(Log log, Judge judge, long seed) {
        contacts = new Hindsight(AnalystRules.newContacts(log), judge);
        volume = new Hindsight(AnalystRules.volume(log), judge);
        forest = new Hindsight(CutForest.readings(log, seed), judge);
    }

    /** By each method's name. */
    Map<String, List<Alarm>> alarms(int others) {
        Map<String, List<Alarm>> alarms = new LinkedHashMap<>();
        alarms.put("New contacts a day", contacts.alarms(others));
        alarms.put("Z-score of daily volume", volume.alarms(others));
        alarms.put("Both rules", contacts.alarmsWith(volume, others));
        alarms.put("Random Cut Forest", forest.alarms(others));
        return alarms;
    }
}
