package org.pearstreams.bench;

import org.pearstreams.bench.anomalies.AnomalyBenchmark;
import org.pearstreams.bench.faults.FaultCampaign;
import org.pearstreams.bench.incidents.IncidentBenchmark;
import org.pearstreams.bench.paper.PaperTable;
import org.pearstreams.bench.speed.SpeedBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code benchmarks/run}. */
@Command(
        name = "benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            AnomalyBenchmark.class,
            FaultCampaign.class,
            IncidentBenchmark.class,
            PaperTable.class,
            SpeedBenchmark.class
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Benchmarks())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(args));
    }
}
