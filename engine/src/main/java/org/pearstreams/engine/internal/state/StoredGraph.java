package org.pearstreams.engine.internal.state;

import java.util.BitSet;
import java.util.List;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * A live graph that a store follows, with one small record for each pair and node. The CN index is not stored: it is
 * recounted on loading.
 */
public final class StoredGraph {
    public final LiveGraph live;
    public final LivePattern pattern;

    /** The weights last published. */
    public final Column sentWeights = new Column();

    /** The score last published for an ordinary pair. */
    public final Column sentScore = new Column();

    /** Under a window, the time of the pair's oldest event. */
    final Column oldest = new Column();

    private final Memories memories;
    private final GraphStore store;
    private final Capacity capacity;
    private final BitSet changedPairs = new BitSet(0);
    private final BitSet changedNodes = new BitSet(0);
    private long reserved;
    private long slots;
    private long memoryBytes;

    public StoredGraph(LiveGraph live, LivePattern pattern, Memories memories, GraphStore store, Capacity capacity) {
        this.live = live;
        this.pattern = pattern;
        this.memories = memories;
        this.store = store;
        this.capacity = capacity;
    }

    /** If it fails, it holds nothing of the capacity. */
    public void load() {
        try {
            reserve(Capacity.GRAPH_BYTES);
            store.forEach(Section.PAIR, store.key(Section.PAIR), this::readPair);
            store.forEach(Section.NODE, store.key(Section.NODE), (key, value) -> {
                int node = live.node(key.text());
                memories.readParts(value, (memory, part) -> memory.readNode(node, part));
            });
            live.recount();
            reserveForMemories();
        } catch (RuntimeException | Error e) {
            release();
            throw e;
        }
    }

    /** Adds events to a pair, which is {@code known} or else {@link LiveGraph#ABSENT}, and returns its edge. */
    public int raise(int sender, int receiver, int known, long count) {
        long before = known == LiveGraph.ABSENT ? 0 : live.weight(known);
        int edge = live.raise(sender, receiver, known, count);
        added(edge, before);
        changedPairs.set(edge);
        changedNodes.set(sender);
        changedNodes.set(receiver);
        return edge;
    }

    /** Lowers a weight. At 0, all that was kept for the pair goes, and for an end that is left alone. */
    public void lower(int edge, long count) {
        int u = live.source(edge);
        int v = live.target(edge);
        String a = live.name(u);
        String b = live.name(v);
        long before = live.weight(edge);
        long after = live.lower(edge, count);
        pattern.weightChanged(edge, u, v, before, after);
        changedPairs.set(edge, after > 0);
        if (after == 0) {
            store.delete(store.key(Section.PAIR).text(a).text(b));
            List.of(sentWeights, sentScore, oldest).forEach(column -> column.set(edge, 0));
            memories.forEach(memory -> memory.forgetPair(edge));
            reserve(-Capacity.PAIR_BYTES);
            freeIfAlone(u, a);
            freeIfAlone(v, b);
        }
    }

    /** Notes that one of a pair's columns was set. */
    public void changed(int edge) {
        changedPairs.set(edge);
    }

    public void flush() {
        changedPairs.stream().forEach(this::writePair);
        changedPairs.clear();
        changedNodes.stream().forEach(node -> {
            Packer value = store.value(Section.NODE);
            memories.writeNode(node, value);
            store.put(store.key(Section.NODE).text(live.name(node)), value);
        });
        changedNodes.clear();
        memories.flush();
        reserveForMemories();
    }

    public String source(int edge) {
        return live.name(live.source(edge));
    }

    public String target(int edge) {
        return live.name(live.target(edge));
    }

    public List<String> ends(int edge) {
        return List.of(source(edge), target(edge));
    }

    /** Gives the heap back to the other graphs. */
    public void release() {
        reserve(-reserved);
    }

    private void writePair(int edge) {
        Packer value = store.value(Section.PAIR).number(live.weight(edge));
        value.number(sentWeights.get(edge)).number(sentScore.get(edge)).number(oldest.get(edge));
        memories.writePair(edge, value);
        store.put(store.key(Section.PAIR).text(source(edge)).text(target(edge)), value);
    }

    private void readPair(Unpacker key, Unpacker value) {
        int edge = live.load(key.text(), key.text(), value.number());
        sentWeights.set(edge, value.number());
        sentScore.set(edge, value.number());
        oldest.set(edge, value.number());
        memories.readParts(value, (memory, part) -> memory.readPair(edge, part));
        added(edge, 0);
    }

    private void added(int edge, long before) {
        int u = live.source(edge);
        int v = live.target(edge);
        pattern.weightChanged(edge, u, v, before, live.weight(edge));
        if (before == 0) {
            long newSlots = (long) live.edgeLimit() + live.nodeLimit() - slots;
            slots += newSlots;
            reserve(Capacity.PAIR_BYTES + bytesIfNew(u) + bytesIfNew(v) + newSlots * Capacity.SLOT_BYTES);
        }
    }

    private long bytesIfNew(int node) {
        return live.degree(node) == 1 ? Capacity.nodeBytes(live.name(node)) : 0;
    }

    private void freeIfAlone(int node, String name) {
        if (live.degree(node) == 0) {
            store.delete(store.key(Section.NODE).text(name));
            changedNodes.clear(node);
            memories.forEach(memory -> memory.forgetNode(node));
            reserve(-Capacity.nodeBytes(name));
        }
    }

    private void reserveForMemories() {
        long bytes = memories.heapBytes();
        reserve(bytes - memoryBytes);
        memoryBytes = bytes;
    }

    private void reserve(long bytes) {
        reserved += bytes;
        capacity.add(bytes);
    }
}
