package org.pearstreams.engine.internal.run;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.alerts.Alerts;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** Sends one graph's run records, and keeps the last. */
public final class RunRecords {
    /** A run as of its snapshot, at the host's time. */
    record Start(long at, long events, long late, long latest) {}

    private final GraphStore store;
    private final Alerts alerts;
    private final Outlet outlet;
    private @Nullable LastRun last;

    public RunRecords(GraphStore store, Alerts alerts, Outlet outlet) {
        this.store = store;
        this.alerts = alerts;
        this.outlet = outlet;
        Unpacker stored = store.read(Section.RUN);
        last = stored == null ? null : LastRun.of(stored.rest());
    }

    public @Nullable LastRun last() {
        return last;
    }

    boolean areWanted() {
        return outlet.takesWeights();
    }

    void completed(long run, Start start, Drain drain, long computeMillis, long now) {
        ObjectNode json =
                Json.MAPPER.createObjectNode().put("graph", store.graph()).put("run", run);
        json.put("startedAt", Json.time(start.at)).put("finishedAt", Json.time(now));
        json.put("ts", start.latest == EdgeEvent.NO_TIME ? null : Json.time(start.latest));
        json.put("events", start.events).put("lateEvents", start.late).put("changedEdges", drain.changedEdges());
        ObjectNode counts = json.putObject("alerts");
        for (Alerts.Watch watch : alerts.watches()) {
            Suspects suspects = drain.result().suspects().getOrDefault(watch.kind(), Suspects.NONE);
            counts.putObject(watch.kind())
                    .put("open", watch.book().openSubjects().size())
                    .put("heldBack", suspects.heldBack() + watch.book().takeHeldBack());
        }
        json.putObject("incidents")
                .put("open", alerts.incidents().openCount())
                .put("daysToLearn", alerts.daysToLearn());
        json.setAll(drain.result().summary());
        byte[] bytes = Json.bytes(json.put("computeMillis", computeMillis));
        outlet.run(bytes);
        store.write(Section.RUN, store.value(Section.RUN).raw(bytes));
        last = LastRun.of(bytes);
        outlet.runCompleted(json, now - start.at);
    }

    void failed(Throwable cause) {
        outlet.runFailed(cause);
    }
}
