package org.pearstreams.app.monitor;

import java.util.function.Function;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.StoredSettings;
import org.pearstreams.engine.internal.Fate;
import org.pearstreams.engine.internal.GraphEngine;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.store.GraphStore;

/** One graph's engine behind a lock. Its task's stream thread writes; other threads {@link #read}. */
public final class GraphMonitor {
    private final GraphStore store;
    private final StoredSettings settings;
    private final GraphEngine engine;
    private final LearningLog learning;
    private boolean isClosed;

    /** The graph has left this instance since it was found. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    GraphMonitor(GraphStore store, StoredSettings settings, GraphEngine engine, LearningLog learning) {
        this.store = store;
        this.settings = settings;
        this.engine = engine;
        this.learning = learning;
    }

    public String graph() {
        return store.graph();
    }

    /** Reads a consistent state. Events wait meanwhile, so be brief, and let no part of the view escape. */
    public synchronized <T> T read(Function<GraphView, T> reader) {
        return reader.apply(engine.view());
    }

    /** The same for a reader that may reach the store, which closes just after the graph. */
    public synchronized <T> T readStored(Function<GraphView, T> reader) {
        if (isClosed) {
            throw new Closed();
        }
        return read(reader);
    }

    synchronized boolean act(Action action, long now) {
        return engine.act(action, now);
    }

    synchronized Fate apply(Routed.Event event, long now) {
        return engine.apply(event.change(), event.origin().partition(), now);
    }

    synchronized void yieldToBacklog(long now) {
        engine.yieldToBacklog(now);
    }

    synchronized void expectBacklog(long now) {
        engine.expectBacklog(now);
    }

    synchronized boolean tick(long now) {
        learning.follow(engine.view());
        return engine.tick(now);
    }

    synchronized boolean work(Slice slice, long now) {
        return engine.work(slice, now);
    }

    synchronized void flush() {
        settings.save(store);
        engine.flush();
    }

    synchronized boolean eraseIfAbandoned(long now) {
        return engine.eraseIfAbandoned(now);
    }

    synchronized void close() {
        isClosed = true;
        engine.close();
    }
}
