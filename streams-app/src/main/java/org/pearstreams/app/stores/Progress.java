package org.pearstreams.app.stores;

import org.pearstreams.app.records.Packer;
import org.pearstreams.app.records.Unpacker;
import org.pearstreams.core.graph.EdgeEvent;

/** How far a graph has come. It is saved with every event, so it commits with the input offsets. */
public final class Progress {
    /** Events accepted so far. */
    public long events;
    /** Events that came after the window had passed them. */
    public long late;
    /** The greatest event time. */
    public long latest = EdgeEvent.NO_TIME;
    /** The graph's clock. */
    public final GuardedTime time;

    /** Whether any insert has given its own time. */
    public boolean timed;

    /** Events at or before this time are outside the window. It never falls. */
    public long cutoff = EdgeEvent.NO_TIME;
    /** The number of the last run that began to publish. */
    public long run;
    /** Wall-clock time at which the last completed run started. */
    public long runAt;
    /** A hash of the last completed run's settings. */
    public long fingerprint;
    /** Whether the graph differs from the last completed run's snapshot. */
    public boolean dirty;

    /** @param reach how far one record may move the clock */
    public Progress(long reach) {
        time = new GuardedTime(reach);
    }

    public static Progress load(GraphStore store, long reach, long now) {
        Progress progress = new Progress(reach);
        Unpacker in = store.get(store.key(Section.PROGRESS));
        if (in != null) {
            progress.events = in.number();
            progress.late = in.number();
            progress.latest = in.number();
            progress.cutoff = in.number();
            progress.run = in.number();
            progress.runAt = in.number();
            progress.fingerprint = in.number();
            progress.dirty = in.flag();
            if (in.version() == 1) {

                progress.time.startAt(progress.latest);
            } else {
                progress.timed = in.flag();
                progress.time.read(in, now);
            }
        }
        return progress;
    }

    public void save(GraphStore store) {
        Packer value = store.value().number(events).number(late).number(latest).number(cutoff);
        time.write(
                value.number(run).number(runAt).number(fingerprint).flag(dirty).flag(timed));
        store.put(store.key(Section.PROGRESS), value);
    }
}
