package org.pearstreams.app.monitor;

import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.List;
import org.pearstreams.app.records.Packer;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.app.stores.Section;
import org.pearstreams.core.anomaly.BurstParameters;
import org.pearstreams.core.anomaly.Bursts;
import org.pearstreams.core.anomaly.LiveScorer;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;

/**
 * A live graph whose every change is written through to the store, one small record for each pair. The CN index is
 * not stored: it is recounted on loading.
 */
final class StoredGraph {
    private static final int NODES_PER_TICK = 1000;
    private static final int TICKS_FOR_ALL_NODES = 20;

    final LiveGraph live = new LiveGraph();
    final LiveScorer scorer = new LiveScorer(live);
    final Bursts bursts;
    /** The weights last published, as {@link Publisher} packs them. */
    final Column sentWeights = new Column();
    /** The score last published for an ordinary pair, likewise. */
    final Column sentScore = new Column();
    /** The time of the pair's oldest ledger entry. */
    final Column oldest = new Column();

    private final GraphStore store;
    private final Capacity capacity;
    private final IntLinkedOpenHashSet unsavedNodes = new IntLinkedOpenHashSet();
    private long reserved;
    private long slots;

    StoredGraph(GraphStore store, BurstParameters burstParameters, Capacity capacity) {
        this.store = store;
        this.bursts = new Bursts(burstParameters);
        this.capacity = capacity;
        reserve(Capacity.GRAPH_BYTES);
    }

    void load() {
        store.forEach(Section.PAIR, (key, value) -> {
            int edge = live.load(key.text(), key.text(), value.number());
            sentWeights.set(edge, value.number());
            sentScore.set(edge, value.number());
            oldest.set(edge, value.number());
            bursts.readPair(edge, value.buffer());
            added(edge, 0);
        });
        store.forEach(Section.NODE, (key, value) -> bursts.readNode(live.node(key.text()), value.buffer()));
        live.recount();
    }

    /** Adds an event to a pair of this weight. The caller saves the pair, once it has set the columns. */
    int insert(EdgeEvent event, long before) {
        int edge = live.add(event.src(), event.dst(), event.count());
        added(edge, before);
        return edge;
    }

    void observe(int edge, int sender, int receiver, EdgeEvent event) {
        bursts.observe(edge, sender, receiver, event.ts(), event.count());
        unsavedNodes.add(sender);
        unsavedNodes.add(receiver);
    }

    /** Lowers a weight. At 0, all that was kept for the pair goes, and for an end that is left alone. */
    void lower(int edge, long count) {
        int u = live.source(edge);
        int v = live.target(edge);
        String a = live.name(u);
        String b = live.name(v);
        long before = live.weight(edge);
        long after = live.lower(edge, count);
        scorer.weightChanged(edge, u, v, before, after);
        if (after > 0) {
            save(edge);
            return;
        }
        store.delete(store.key(Section.PAIR).text(a).text(b));
        List.of(sentWeights, sentScore, oldest).forEach(column -> column.set(edge, 0));
        bursts.clearPair(edge);
        reserve(-Capacity.PAIR_BYTES);
        freeIfAlone(u, a);
        freeIfAlone(v, b);
    }

    void save(int edge) {
        Packer value = store.value().number(live.weight(edge));
        value.number(sentWeights.get(edge)).number(sentScore.get(edge)).number(oldest.get(edge));
        bursts.writePair(edge, value.space(bursts.pairBytes(edge)));
        store.put(store.key(Section.PAIR).text(source(edge)).text(target(edge)), value);
    }

    /** Nodes' rates are written behind, longest unsaved first, and under load only a share of them at each tick. */
    void saveNodes() {
        int count = Math.min(unsavedNodes.size(), Math.max(NODES_PER_TICK, unsavedNodes.size() / TICKS_FOR_ALL_NODES));
        for (int i = 0; i < count; i++) {
            int node = unsavedNodes.removeFirstInt();
            Packer value = store.value();
            bursts.writeNode(node, value.space(bursts.nodeBytes(node)));
            store.put(store.key(Section.NODE).text(live.name(node)), value);
        }
    }

    String source(int edge) {
        return live.name(live.source(edge));
    }

    String target(int edge) {
        return live.name(live.target(edge));
    }

    List<String> ends(int edge) {
        return List.of(source(edge), target(edge));
    }

    /** Gives the heap back to the instance's other graphs. */
    void release() {
        reserve(-reserved);
    }

    private void added(int edge, long before) {
        int u = live.source(edge);
        int v = live.target(edge);
        scorer.weightChanged(edge, u, v, before, live.weight(edge));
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
            unsavedNodes.remove(node);
            bursts.clearNode(node);
            reserve(-Capacity.nodeBytes(name));
        }
    }

    private void reserve(long bytes) {
        reserved += bytes;
        capacity.add(bytes);
    }
}
