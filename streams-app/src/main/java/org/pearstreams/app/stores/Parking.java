package org.pearstreams.app.stores;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.Routed;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** What has come for a graph that cannot take it yet, in order. It commits with the input's offsets. */
public final class Parking {
    private final GraphStore store;
    private final Packer packer = new Packer();
    // A record's key is the number of events before it. Any thread may read these.
    private volatile long first;
    private volatile long end;

    public Parking(GraphStore store) {
        this.store = store;
        store.forEachTime(Section.PARKED, store.key(Section.PARKED), 0, Long.MAX_VALUE, false, (place, in) -> {
            first = place;
            return false;
        });
        store.forEachTime(Section.PARKED, store.key(Section.PARKED), 0, Long.MAX_VALUE, true, (place, in) -> {
            end = place + size(read(in));
            return false;
        });
    }

    public boolean isEmpty() {
        return first == end;
    }

    /** How many events and actions wait. */
    public long size() {
        return end - first;
    }

    public void add(Routed routed) {
        long place = end;
        end = place + size(routed);
        store.put(
                store.key(Section.PARKED).sortable(place),
                store.value(Section.PARKED).raw(routed.toBytes(packer)));
    }

    /** Removes the oldest, of which there must be one. */
    public Routed take() {
        long place = first;
        Packer key = store.key(Section.PARKED).sortable(place);
        Routed routed = read(requireNonNull(store.get(Section.PARKED, key)));
        store.delete(key);
        first = place + size(routed);
        return routed;
    }

    private Routed read(Unpacker in) {
        return Routed.fromBytes(store.graph().getBytes(UTF_8), in.rest());
    }

    private static int size(Routed routed) {
        return routed instanceof Batch batch ? batch.events().size() : 1;
    }
}
