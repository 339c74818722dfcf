package org.pearstreams.engine.internal.state;

import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * A detector's state, and its codec. It may keep some for the graph, for each pair and for each node, and changes a
 * pair's or a node's only at one of its events. Where it writes nothing, nothing is stored or read.
 */
public interface Memory {
    /** Raise it when the bytes change. Each reader is told the version of what it reads. */
    default int version() {
        return 1;
    }

    /** The settings under which the state holds, in words. Under others it is dropped, and learned again. */
    default String learnedUnder() {
        return "";
    }

    /** The heap that it takes beyond a few bytes for every pair and node. */
    default long heapBytes() {
        return 0;
    }

    default void writeGraph(Packer out) {}

    default void readGraph(Unpacker in) {}

    default void writePair(int edge, Packer out) {}

    default void readPair(int edge, Unpacker in) {}

    /** The pair has gone, and its id will be used again. */
    default void forgetPair(int edge) {}

    default void writeNode(int node, Packer out) {}

    default void readNode(int node, Unpacker in) {}

    /** The node has gone, and its id will be used again. */
    default void forgetNode(int node) {}
}
