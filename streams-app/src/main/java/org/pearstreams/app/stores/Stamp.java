package org.pearstreams.app.stores;

import java.time.Duration;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.KeyValues;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * A time that a task keeps in its own store, and so in every copy of it. All that a copy lacks was written later. One
 * with an old stamp may have missed tombstones that the changelog has since dropped, and would bring their records back.
 */
final class Stamp {
    private static final int RENEWALS = 12;

    private final GraphStore store;
    private final long trusted;
    private long renewedAt;

    /** @param trusted for how long a copy may go on from where it is */
    Stamp(KeyValues store, Duration trusted) {
        this.store = GraphStore.ofTask(store);
        this.trusted = trusted.toMillis();
    }

    boolean isRecent(long now) {
        Unpacker in = store.get(Section.STAMP, store.key(Section.STAMP));
        return in != null && Math.abs(now - in.number()) < trusted;
    }

    void renew(long now) {
        if (Math.abs(now - renewedAt) >= Math.max(1000, trusted / RENEWALS)) {
            renewedAt = now;
            store.put(store.key(Section.STAMP), store.value(Section.STAMP).number(now));
        }
    }
}
