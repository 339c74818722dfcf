package org.pearstreams.core.analysis;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.pearstreams.core.graph.Adjacency;
import org.pearstreams.core.graph.Layer;
import org.pearstreams.core.layers.Clustering;

/**
 * A graph's signature: the median, mean, deviation, skewness and excess kurtosis of seven node features (Berlingerio,
 * Koutra, Eliassi-Rad and Faloutsos, "NetSimile", 2012). The moments are those of the population.
 *
 * <p>Six features cost O(m) given the CN. The egonet's neighbours come from {@link TwoStepReach}.
 */
final class NetSimile {
    /** Canberra distance would blow a rounding error beside 0 up to a whole unit. */
    private static final double NOISE = 1e-9;

    private NetSimile() {}

    static double[] signature(Layer layer) {
        Adjacency adjacency = layer.adjacency();
        long[] triangles = Clustering.triangles(layer);
        double[] clustering = Clustering.ofNodes(layer);
        int[] reach = TwoStepReach.of(layer, adjacency);
        double[][] features = new double[7][layer.nodeCount()];
        for (int node = 0; node < layer.nodeCount(); node++) {
            double degree = layer.degree(node);
            double neighborDegrees = 0;
            double neighborClustering = 0;
            for (int i = adjacency.start(node); i < adjacency.end(node); i++) {
                neighborDegrees += layer.degree(adjacency.neighbor(i));
                neighborClustering += clustering[adjacency.neighbor(i)];
            }
            double innerEdges = degree + triangles[node];
            features[0][node] = degree;
            features[1][node] = clustering[node];
            features[2][node] = neighborDegrees / degree;
            features[3][node] = neighborClustering / degree;
            features[4][node] = innerEdges;
            features[5][node] = degree + neighborDegrees - 2 * innerEdges;
            features[6][node] = reach[node] - degree - 1;
        }
        return Arrays.stream(features)
                .flatMapToDouble(NetSimile::summary)
                .map(value -> Math.abs(value) < NOISE ? 0 : value)
                .toArray();
    }

    private static DoubleStream summary(double[] values) {
        Arrays.sort(values);
        double median = (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
        double mean = Arrays.stream(values).average().orElseThrow();
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (double value : values) {
            double gap = value - mean;
            double share = gap * gap / values.length;
            second += share;
            third += share * gap;
            fourth += share * gap * gap;
        }
        double deviation = Math.sqrt(second);
        return deviation < NOISE
                ? DoubleStream.of(median, mean, 0, 0, 0)
                : DoubleStream.of(
                        median, mean, deviation, third / (second * deviation), fourth / (second * second) - 3);
    }
}
