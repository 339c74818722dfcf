package org.pearstreams.core.layers;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.pearstreams.core.Internal;
import org.pearstreams.core.graph.Layer;

/** A layer's edges counted by their number of common neighbours: the paper's |E_c|. */
@Internal
public final class CnClasses {
    private final int[] sizes;

    private CnClasses(int[] sizes) {
        this.sizes = sizes;
    }

    public static CnClasses of(Layer layer) {
        return of(layer, edge -> true);
    }

    /** Counts only the layer's edges that pass the test, such as the weighty ones. */
    public static CnClasses of(Layer layer, IntPredicate counted) {
        return of(layer.commonNeighbors(), counted);
    }

    /** From the CN of each of a layer's edges, in any order. */
    public static CnClasses of(int[] common) {
        return of(common, edge -> true);
    }

    private static CnClasses of(int[] common, IntPredicate counted) {
        int[] sizes = new int[Arrays.stream(common).max().orElse(-1) + 1];
        for (int edge = 0; edge < common.length; edge++) {
            sizes[common[edge]] += counted.test(edge) ? 1 : 0;
        }
        return new CnClasses(sizes);
    }

    /** One more than the largest CN in the layer. */
    public int limit() {
        return sizes.length;
    }

    /** The number of edges with c common neighbours. */
    public int size(int c) {
        return c < sizes.length ? sizes[c] : 0;
    }
}
