package org.pearstreams.bench.incidents;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.PearException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures recall, delay and other incidents a week, on any event files. */
@Command(
        name = "incidents",
        description =
                "Plant incidents in event files; print recall and delay beside simple rules and Random Cut Forest.",
        sortOptions = false)
public final class IncidentBenchmark implements Runnable {
    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Event files, with times.")
    private List<Path> files;

    @Option(
            names = "--busiest",
            paramLabel = "N",
            split = ",",
            description = "Also measure the first file cut to its N busiest nodes, a small dense graph.")
    private List<Integer> busiest = List.of();

    @Option(names = "--days", paramLabel = "N", description = "Use each file's first days. Default: ${DEFAULT-VALUE}.")
    private int days = 400;

    @Option(names = "--seeds", paramLabel = "N", description = "Plantings of each log. Default: ${DEFAULT-VALUE}.")
    private int seeds = 2;

    @Option(
            names = "--first-seed",
            paramLabel = "N",
            description = "For plantings that nothing was tuned on. Default: ${DEFAULT-VALUE}.")
    private long firstSeed = 1;

    @Option(
            names = "--budgets",
            paramLabel = "B",
            split = ",",
            description = "Incidents that an ordinary week may open. Default: ${DEFAULT-VALUE}.")
    private List<Double> budgets = List.of(0.25, 0.5, 1.0);

    private final List<Outcome> outcomes = new ArrayList<>();

    @Override
    public void run() {
        if (seeds < 1
                || days < Log.LEAST_DAYS
                || busiest.stream().anyMatch(count -> count < 2)
                || !budgets.stream().allMatch(budget -> budget > 0 && budget <= 100)) {
            throw new ParameterException(
                    command.commandLine(),
                    "--seeds must be 1 or more, --days " + Log.LEAST_DAYS
                            + " or more, --busiest 2 or more, and --budgets above 0 and at most 100");
        }
        for (Log log : logs()) {
            for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
                command.commandLine().getErr().println(log.name() + ", seed " + seed);
                measure(Planter.plant(log, seed), seed);
            }
        }
        new Tables(command.commandLine().getOut()).print(outcomes);
    }

    private List<Log> logs() {
        List<Log> logs = new ArrayList<>();
        try {
            files.forEach(file -> logs.add(Log.read(file, days)));
            busiest.forEach(count -> logs.add(logs.get(0).busiest(count)));
        } catch (PearException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
        return logs;
    }

    private void measure(Planter.Planted planted, long seed) {
        Log log = planted.log();
        Judge judge = new Judge(planted.plants());
        Rivals rivals = new Rivals(log, judge, seed);
        for (double budget : budgets) {
            Map<String, List<Alarm>> methods = new LinkedHashMap<>();
            List<Alarm> ours = Engine.WHOLE.alarms(log, budget);
            methods.put(Engine.WHOLE.label(), ours);
            methods.put(Engine.WITHOUT_TOPOLOGY.label(), Engine.WITHOUT_TOPOLOGY.alarms(log, budget));
            methods.putAll(rivals.alarms(judge.others(ours)));
            methods.forEach((method, alarms) -> outcomes.add(Outcome.of(planted, budget, method, alarms)));
        }
    }
}
