package org.pearstreams.engine.internal.state;

import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** What is stored for each pair beside its weight and the detectors' parts. */
record PairColumns(Column sentWeights, Column sentScore, Column oldest) {
    boolean isPublished(int edge) {
        return sentWeights.get(edge) != 0 || sentScore.get(edge) != 0;
    }

    void writePublished(int edge, Packer out) {
        out.number(sentWeights.get(edge)).number(sentScore.get(edge));
    }

    void readPublished(int edge, Unpacker in) {
        sentWeights.set(edge, in.number());
        sentScore.set(edge, in.number());
    }

    long heapBytes() {
        return sentWeights.heapBytes() + sentScore.heapBytes() + oldest.heapBytes();
    }

    void clear(int edge) {
        sentWeights.set(edge, 0);
        sentScore.set(edge, 0);
        oldest.set(edge, 0);
    }
}
