package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.graph.Capture;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.budget.Measure;

/** A node whose pairs deviate together, up or down, at a run. */
record NodeDetector(LiveGraph graph, Scale scale) implements Detector {
    static final DetectorType TYPE = new DetectorType(
            "node", List.of(), (graph, pattern, settings) -> new NodeDetector(graph, Scale.ofPValues(settings)));

    @Override
    public List<Measure> measures() {
        return List.of(Signal.PATTERN);
    }

    @Override
    public List<List<String>> subjectsOfNode(int node) {
        return List.of(List.of(graph.name(node)));
    }

    @Override
    public BiFunction<Capture.Sorted, Scan, Subjects> scanner() {
        return (sorted, scan) -> new Subjects(
                sorted.snapshot().nodeCount(),
                scan::nodeScore,
                node -> List.of(sorted.snapshot().name(node)),
                node -> Signal.of(scan.node(node), 0));
    }

    @Override
    public @Nullable Signal recheck(List<String> subject, @Nullable Signal found) {
        return graph.node(subject.get(0)) == LiveGraph.ABSENT ? null : found;
    }
}
