package org.pearstreams.engine.internal.state;

import java.util.List;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.store.GraphStore;

/** A live graph that a store follows, within a capacity. The CN index is not stored: it is recounted on loading. */
public final class StoredGraph {

    public final LiveGraph live;
    public final LivePattern pattern;

    /** The weights last published. */
    public final Column sentWeights = new Column();

    /** The score last published for an ordinary pair. */
    public final Column sentScore = new Column();

    /** Under a window, the time of the pair's oldest event. */
    final Column oldest = new Column();

    private final PairColumns columns = new PairColumns(sentWeights, sentScore, oldest);
    private final Memories memories;
    private final GraphJournals journals;
    private final GraphStore store;
    private final Capacity capacity;

    private long reserved;
    private long slots;
    private long memoryBytes;
    private long tickedAt;

    public StoredGraph(LiveGraph live, LivePattern pattern, Memories memories, GraphStore store, Capacity capacity) {
        this.live = live;
        this.pattern = pattern;
        this.memories = memories;
        this.store = store;
        this.capacity = capacity;
        journals = new GraphJournals(live, memories, columns, store);
    }

    /** If it fails, it holds nothing of the capacity. */
    public void load(long now) {
        tickedAt = now;
        journals.load();
        long bytes = Capacity.GRAPH_BYTES + Capacity.PAIR_BYTES * live.edgeCount() + newSlotBytes();
        for (int edge = 0; edge < live.edgeLimit(); edge++) {
            if (live.contains(edge)) {
                pattern.weightChanged(edge, live.source(edge), live.target(edge), 0, live.weight(edge));
            }
        }
        for (int node = 0; node < live.nodeLimit(); node++) {
            bytes += live.degree(node) > 0 ? Capacity.nodeBytes(live.name(node)) : 0;
        }
        reserved = bytes + newMemoryBytes();
        capacity.settle(reserved);
    }

    /** Adds events to a pair, which is {@code known} or else {@link LiveGraph#ABSENT}, and returns its edge. */
    public int raise(int sender, int receiver, int known, long count) {
        long before = known == LiveGraph.ABSENT ? 0 : live.weight(known);
        int edge = live.raise(sender, receiver, known, count);
        pattern.weightChanged(edge, sender, receiver, before, live.weight(edge));
        if (before == 0) {
            reserve(Capacity.PAIR_BYTES + bytesIfNew(sender) + bytesIfNew(receiver) + newSlotBytes());
        }
        journals.pairChanged(edge);
        journals.nodeChanged(sender);
        journals.nodeChanged(receiver);
        return edge;
    }

    /** Lowers a weight. At 0, all that was kept for the pair goes, and for an end that is left alone. */
    public void lower(int edge, long count) {
        int u = live.source(edge);
        int v = live.target(edge);
        long before = live.weight(edge);
        journals.pairChanged(edge);
        if (count >= before) {
            if (columns.isPublished(edge)) {
                journals.publishedChanged(edge);
            }
            columns.clear(edge);
            memories.forEach(memory -> memory.forgetPair(edge));
            reserve(-Capacity.PAIR_BYTES);
            freeIfLastPair(u);
            freeIfLastPair(v);
        }
        pattern.weightChanged(edge, u, v, before, live.lower(edge, count));
    }

    /** Notes that {@link #sentWeights} or {@link #sentScore} was set. */
    public void published(int edge) {
        journals.publishedChanged(edge);
    }

    /** Notes that {@link #oldest} was set. */
    void changed(int edge) {
        journals.pairChanged(edge);
    }

    /** Takes the host's time. */
    public void tick(long now) {
        journals.timePassed(tickedAt, now);
        tickedAt = now;
    }

    /** Whether records of an earlier format are left to {@link #migrate}. */
    public boolean isMigrating() {
        return journals.isMigrating();
    }

    /** Says whether that was all. */
    public boolean migrate(Slice slice) {
        journals.migrate(slice);
        return !isMigrating();
    }

    public void flush() {
        journals.flush();
        memories.flush();
        reserve(newMemoryBytes());
        new StoredSize(live.edgeCount(), reserved).save(store);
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

    private long newSlotBytes() {
        long more = (long) live.edgeLimit() + live.nodeLimit() - slots;
        slots += more;
        return more * Capacity.SLOT_BYTES;
    }

    private long bytesIfNew(int node) {
        return live.degree(node) == 1 ? Capacity.nodeBytes(live.name(node)) : 0;
    }

    private void freeIfLastPair(int node) {
        if (live.degree(node) == 1) {
            journals.nodeChanged(node);
            memories.forEach(memory -> memory.forgetNode(node));
            reserve(-Capacity.nodeBytes(live.name(node)));
        }
    }

    private long newMemoryBytes() {
        long more = memories.heapBytes() + columns.heapBytes() - memoryBytes;
        memoryBytes += more;
        return more;
    }

    private void reserve(long bytes) {
        reserved += bytes;
        capacity.add(bytes);
    }
}
