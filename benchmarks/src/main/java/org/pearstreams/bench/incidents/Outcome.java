package org.pearstreams.bench.incidents;

import java.util.List;

/** How one method did on one planted log, at one budget. */
record Outcome(
        String log,
        double budget,
        String method,
        List<Scenario> planted,
        List<Judge.Catch> catches,
        int others,
        double weeks) {

    static Outcome of(Planter.Planted planted, double budget, String method, List<Alarm> alarms) {
        Judge judge = new Judge(planted.plants());
        return new Outcome(
                planted.log().name(),
                budget,
                method,
                planted.plants().stream().map(Plant::scenario).toList(),
                judge.catches(alarms),
                judge.others(alarms),
                planted.log().weeksJudged());
    }
}
