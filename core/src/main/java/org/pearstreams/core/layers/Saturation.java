package org.pearstreams.core.layers;

import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pearstreams.core.Internal;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.graph.Parallel;

/** The two saturation points of a layer (Bu, Kang and Shin, 2023). */
@Internal
public final class Saturation {
    private Saturation() {}

    /** The least c ≥ 1 such that some edge has c common neighbours and no non-adjacent pair does. */
    public static OptionalInt adjacency(Layer layer) {
        return adjacency(layer, CnClasses.of(layer));
    }

    /** The same, for a caller that has the layer's classes already. */
    public static OptionalInt adjacency(Layer layer, CnClasses classes) {
        return new SaturationSearch(layer, classes, SaturationSearch.Tuning.USUAL)
                .run(Parallel.workersFor(layer.size()));
    }

    /** The least c whose class has edges, all of them weighty. The test sees the layer's edge numbers. */
    public static OptionalInt weighty(Layer layer, IntPredicate isWeighty) {
        CnClasses all = CnClasses.of(layer);
        CnClasses weighty = CnClasses.of(layer, isWeighty);
        return IntStream.range(0, all.limit())
                .filter(c -> all.size(c) > 0 && weighty.size(c) == all.size(c))
                .findFirst();
    }
}
