package org.pearstreams.app.cli;

import java.io.PrintWriter;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.io.internal.order.TimeOrder;

/** A file's events on their way to the input topic: in their graph, past those to skip, and at their rate. */
final class Feed {
    @FunctionalInterface
    interface Source {
        void forEach(Consumer<Change> action);
    }

    private final String name;
    private final Source source;
    private final @Nullable String graph;
    private final long skip;
    private final double rate;
    private final PrintWriter err;
    private boolean checked;
    private volatile boolean outOfOrder;

    /** @param graph for every event; null leaves each its own */
    Feed(String name, Source source, @Nullable String graph, long skip, double rate, PrintWriter err) {
        this.name = name;
        this.source = source;
        this.graph = graph;
        this.skip = skip;
        this.rate = rate;
        this.err = err;
    }

    String name() {
        return name;
    }

    boolean isOutOfOrder() {
        return outOfOrder;
    }

    /** Looks over the same events beforehand. Without this, the warnings come after the last one has gone. */
    void check(Source preview) {
        read(preview, change -> {});
        checked = true;
    }

    void sendTo(Consumer<Change> sender) {
        Pace pace = new Pace(rate);
        read(source, change -> {
            pace.await();
            sender.accept(change);
        });
    }

    private void read(Source events, Consumer<Change> action) {
        TimeOrder order = new TimeOrder();
        AtomicLong count = new AtomicLong();
        events.forEach(read -> {
            Change change = inGraph(read);
            if (!checked) {
                order.add(change.event());
            }
            if (count.incrementAndGet() > skip) {
                action.accept(change);
            }
        });
        if (count.get() < skip) {
            throw new PearException("--skip " + skip + " is past the end of " + name + ", which has "
                    + SendSummary.events(count.get()));
        }
        outOfOrder |= !order.lags().isEmpty();
        OrderWarnings.of(name, order, skip > 0).forEach(warning -> err.println("pear: " + warning));
    }

    private Change inGraph(Change change) {
        EdgeEvent event = change.event();
        return graph == null
                ? change
                : new Change(
                        new EdgeEvent(graph, event.src(), event.dst(), event.ts(), event.count(), event.op()),
                        change.timed(),
                        change.captured());
    }
}
