package org.pearstreams.engine.internal.incidents;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** The incidents that are over, in the store alone. Each leaves the topic in the end, which would otherwise grow for ever. */
final class PastIncidents {
    static final int MOST = 10_000;
    private static final long KEPT_MILLIS = Duration.ofDays(90).toMillis();

    private record Oldest(long endedAt, String id) {}

    private final GraphStore store;
    private final Outlet outlet;

    // The places of the oldest and of the next, and the time before which none is due to leave.
    private long first;
    private long next;
    private long dueAt;

    PastIncidents(GraphStore store, Outlet outlet) {
        this.store = store;
        this.outlet = outlet;
    }

    void add(IncidentState incident, long watched) {
        store.put(
                store.key(Section.PAST_INCIDENT).sortable(next++),
                store.value(Section.PAST_INCIDENT)
                        .number(watched)
                        .text(incident.id)
                        .raw(Json.bytes(incident.json(store.graph()))));
        if (next - first > MOST) {
            bury(oldest());
        }
    }

    /** Buries those that had been over for long enough by this time of {@code WatchedTime}. */
    void advance(long watched) {
        while (first < next && watched >= dueAt) {
            Oldest oldest = oldest();
            dueAt = oldest.endedAt + KEPT_MILLIS;
            if (watched >= dueAt) {
                bury(oldest);
            }
        }
    }

    void write(Packer out) {
        out.number(first).number(next);
    }

    void read(Unpacker in) {
        first = in.number();
        next = in.number();
    }

    private Oldest oldest() {
        Unpacker in = requireNonNull(store.get(
                Section.PAST_INCIDENT, store.key(Section.PAST_INCIDENT).sortable(first)));
        return new Oldest(in.number(), in.text());
    }

    private void bury(Oldest oldest) {
        store.delete(store.key(Section.PAST_INCIDENT).sortable(first++));
        outlet.incident(IncidentKeys.key(store.graph(), oldest.id), null);
    }
}
