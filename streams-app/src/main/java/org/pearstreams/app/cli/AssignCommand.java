package org.pearstreams.app.cli;

import java.util.List;
import org.pearstreams.core.assign.Assignment;
import org.pearstreams.core.graph.Snapshot;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "assign",
        description = {
            "Generate a realistic weight for each pair in a file.",
            "Writes CSV: src,dst,weight. To choose a mode, -a and -k, see 'pear patterns'."
        },
        sortOptions = false,
        abbreviateSynopsis = true)
final class AssignCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The edge file, or - for standard input.")
    private String file;

    @Mixin
    private WeightOptions weights;

    @Mixin
    private OutputOptions output;

    @Mixin
    private InputOptions input;

    @Override
    public void run() {
        weights.check(file);
        Snapshot graph = input.snapshot(file);
        Assignment assignment = weights.assign(graph);
        output.write(List.of("src", "dst", "weight"), table -> table.edges(graph, assignment::weight));
    }
}
