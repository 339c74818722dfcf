package org.pearstreams.engine.internal.state;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * The pairs and nodes that release 0.1.0 stored, with a record for each under its names. Each moves to a journal in the
 * transaction that deletes its record, so the store holds it exactly once whenever the move is cut short.
 */
final class NamedRecords {
    private final LiveGraph live;
    private final GraphStore store;
    private final BitSet pairs = new BitSet(0);
    private final BitSet nodes = new BitSet(0);

    NamedRecords(LiveGraph live, GraphStore store) {
        this.live = live;
        this.store = store;
    }

    /** Adds them to what the journals held. */
    void load(Memories memories, PairColumns columns) {
        store.forEach(Section.PAIR, store.key(Section.PAIR), (key, value) -> {
            int edge = live.load(node(key.text()), node(key.text()), value.number());
            pairs.set(edge);
            columns.readPublished(edge, value);
            columns.oldest().set(edge, value.number());
            readParts(memories, edge, value, Memory::readPair);
        });
        store.forEach(
                Section.NODE,
                store.key(Section.NODE),
                (key, value) -> readParts(memories, live.node(key.text()), value, Memory::readNode));
    }

    boolean holdsPair(int edge) {
        return pairs.get(edge);
    }

    boolean holdsNode(int node) {
        return nodes.get(node);
    }

    boolean isEmpty() {
        return pairs.isEmpty();
    }

    /** Hands pairs to a mover, which must {@link #releasePair release} them, until the slice is used up. */
    void moveSome(Slice slice, IntConsumer mover) {
        for (int edge = pairs.nextSetBit(0); edge >= 0; edge = slice.spend() ? pairs.nextSetBit(edge + 1) : -1) {
            mover.accept(edge);
        }
    }

    /** Deletes the pair's record, and says whether it had one. */
    boolean releasePair(int edge) {
        if (!pairs.get(edge)) {
            return false;
        }
        pairs.clear(edge);
        store.delete(store.key(Section.PAIR).text(live.name(live.source(edge))).text(live.name(live.target(edge))));
        return true;
    }

    void releaseNode(int node) {
        if (nodes.get(node)) {
            nodes.clear(node);
            store.delete(store.key(Section.NODE).text(live.name(node)));
        }
    }

    private int node(String name) {
        int known = live.nodeCount();
        int node = live.addNode(name);
        if (live.nodeCount() > known) {
            nodes.set(node);
        }
        return node;
    }

    private static void readParts(Memories memories, int id, Unpacker in, Memories.PartReader reader) {
        if (in.version() == 1) {
            memories.readOnlyPart(id, in, reader);
        } else {
            memories.readParts(id, in, reader);
        }
    }
}
