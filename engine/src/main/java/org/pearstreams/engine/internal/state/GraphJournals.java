package org.pearstreams.engine.internal.state;

import java.time.Duration;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Journal;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** Stores a graph's nodes and pairs under their ids, which so outlast a restart. */
final class GraphJournals {
    /** An id that has left the graph leaves the store too, though little else may change. */
    private static final long PURGE_MILLIS = Duration.ofDays(1).toMillis();

    private final LiveGraph live;
    private final Memories memories;
    private final PairColumns columns;
    private final Journal nodes;
    private final Journal pairs;
    /** Apart, so that a run does not write each pair's whole state again. */
    private final Journal published;

    private final NamedRecords named;

    GraphJournals(LiveGraph live, Memories memories, PairColumns columns, GraphStore store) {
        this.live = live;
        this.memories = memories;
        this.columns = columns;
        nodes = new Journal(store, Section.NODES, new Nodes());
        pairs = new Journal(store, Section.PAIRS, new Pairs());
        published = new Journal(store, Section.PUBLISHED, new Published());
        named = new NamedRecords(live, store);
    }

    void load() {
        nodes.load();
        pairs.load();
        published.load();
        live.endRestore();
        named.load(memories, columns);
        live.recount();
    }

    /** Call it while the pair is still in the graph. */
    void pairChanged(int edge) {
        pairs.changed(edge);
        if (named.releasePair(edge)) {
            published.changed(edge);
            // Its entry names its ends by their ids.
            nodeChanged(live.source(edge));
            nodeChanged(live.target(edge));
        }
    }

    void publishedChanged(int edge) {
        published.changed(edge);
        if (named.holdsPair(edge)) {
            pairChanged(edge);
        }
    }

    /** Call it while the node is still in the graph. */
    void nodeChanged(int node) {
        nodes.changed(node);
        named.releaseNode(node);
    }

    boolean isMigrating() {
        return !named.isEmpty();
    }

    void migrate(Slice slice) {
        named.moveSome(slice, this::pairChanged);
    }

    void timePassed(long before, long now) {
        if (Math.floorDiv(before, PURGE_MILLIS) != Math.floorDiv(now, PURGE_MILLIS)) {
            nodes.purge();
        }
    }

    void flush() {
        nodes.flush();
        pairs.flush();
        published.flush();
    }

    private final class Nodes implements Journal.Subjects {
        @Override
        public int count() {
            return live.nodeCount();
        }

        @Override
        public int limit() {
            return live.nodeLimit();
        }

        @Override
        public boolean contains(int node) {
            return live.degree(node) > 0 && !named.holdsNode(node);
        }

        @Override
        public void write(int node, Packer out) {
            memories.writeNode(node, out.text(live.name(node)));
        }

        @Override
        public void read(int node, Unpacker in) {
            live.restoreNode(node, in.text());
            memories.readParts(node, in, Memory::readNode);
        }
    }

    private class Pairs implements Journal.Subjects {
        @Override
        public int count() {
            return live.edgeCount();
        }

        @Override
        public int limit() {
            return live.edgeLimit();
        }

        @Override
        public boolean contains(int edge) {
            return live.contains(edge) && !named.holdsPair(edge);
        }

        @Override
        public void write(int edge, Packer out) {
            out.number(live.source(edge)).number(live.target(edge)).number(live.weight(edge));
            memories.writePair(edge, out.number(columns.oldest().get(edge)));
        }

        @Override
        public void read(int edge, Unpacker in) {
            live.restorePair(edge, (int) in.number(), (int) in.number(), in.number());
            columns.oldest().set(edge, in.number());
            memories.readParts(edge, in, Memory::readPair);
        }
    }

    private final class Published extends Pairs {
        @Override
        public boolean contains(int edge) {
            return super.contains(edge) && columns.isPublished(edge);
        }

        @Override
        public void write(int edge, Packer out) {
            columns.writePublished(edge, out);
        }

        @Override
        public void read(int edge, Unpacker in) {
            columns.readPublished(edge, in);
        }
    }
}
