package org.pearstreams.app.stores;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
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
    private final Path begun;
    private final long trusted;
    private long renewedAt;

    /**
     * @param folder goes when the copy does
     * @param trusted for how long a copy may go on from where it is
     */
    Stamp(KeyValues store, Path folder, Duration trusted) {
        begun = folder.resolve("begun");
        this.store = GraphStore.ofTask(store);
        this.trusted = trusted.toMillis();
    }

    /** The copy is empty. A restore meets the stamp last, so one that is cut short goes by this time. */
    void begin(long now) throws IOException {
        Files.write(begun, ByteBuffer.allocate(Long.BYTES).putLong(now).array());
    }

    boolean isRecent(long now) throws IOException {
        Unpacker in = store.get(Section.STAMP, store.key(Section.STAMP));
        byte[] noted = Files.exists(begun) ? Files.readAllBytes(begun) : new byte[0];
        return (in != null && isTrusted(in.number(), now))
                || (noted.length == Long.BYTES
                        && isTrusted(ByteBuffer.wrap(noted).getLong(), now));
    }

    private boolean isTrusted(long time, long now) {
        return Math.abs(now - time) < trusted;
    }

    void renew(long now) {
        if (Math.abs(now - renewedAt) >= Math.max(1000, trusted / RENEWALS)) {
            renewedAt = now;
            store.put(store.key(Section.STAMP), store.value(Section.STAMP).number(now));
        }
    }
}
