package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.function.BiFunction;
import org.pearstreams.core.anomaly.Finding;
import org.pearstreams.core.anomaly.Scan;
import org.pearstreams.core.graph.Capture;
import org.pearstreams.engine.internal.budget.Measure;

/** A CN class whose observed FoWE departs from the predicted one, up or down, at a run. */
record ClassDetector(Scale scale) implements Detector {
    static final DetectorType TYPE = new DetectorType(
            "class", List.of(), (graph, pattern, settings) -> new ClassDetector(Scale.ofPValues(settings)));

    @Override
    public List<Measure> measures() {
        return List.of(Signal.PATTERN);
    }

    @Override
    public BiFunction<Capture.Sorted, Scan, Subjects> scanner() {
        return (sorted, scan) -> {
            List<Finding> all = scan.classes();
            return new Subjects(
                    all.size(), i -> all.get(i).score(), i -> all.get(i).subject(), i -> Signal.of(all.get(i), 0));
        };
    }
}
