package org.pearstreams.engine.internal.state;

import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** How far a graph has come.  */
public final class Progress {

    /** Events accepted so far. */
    public long events;
    /** Events that came after the window had passed them. */
    public long late;
    /** The greatest event time. */
    public long latest = EdgeEvent.NO_TIME;
    /** The graph's clock. */
    public final GuardedTime time;

    /** The same clock by the events' votes alone, and not by the host's silences. They can also vote it back. */
    final GuardedTime voted;

    /** How many records in a row have been far behind that clock. */
    int behind;

    /** How far that clock has run, less what a skewed producer may have added. Alerts fade by it. */
    public long lived;

    public final WatchedTime watched = new WatchedTime();

    public final Gathering gathering = new Gathering();

    /** Whether any insert has given its own time. */
    public boolean timed;

    /** Events at or before this time are outside the window. It never falls. */
    public long cutoff = EdgeEvent.NO_TIME;
    /** The number of the last run that began to publish. */
    public long run;
    /** The host's time at which the last completed run started. */
    public long runAt;
    /** A hash of the last completed run's settings. */
    public long fingerprint;
    /** Whether the graph differs from the last completed run's snapshot. */
    public boolean dirty;

    /** Whether the store held nothing of the graph. */
    public final boolean isNew;

    private final GraphStore store;

    /** @param reach how far one record may move the clock */
    public Progress(GraphStore store, long reach, long now) {
        this.store = store;
        time = new GuardedTime(reach);
        voted = new GuardedTime(reach);
        Unpacker in = store.read(Section.PROGRESS);
        isNew = in == null;
        if (in != null) {
            read(in, now);
        }
    }

    public void flush() {
        Packer out = store.value(Section.PROGRESS)
                .number(events)
                .number(late)
                .number(latest)
                .number(cutoff);
        out.number(run)
                .number(runAt)
                .number(fingerprint)
                .flag(dirty)
                .flag(timed)
                .number(lived)
                .number(behind);
        time.write(out);
        voted.write(out);
        gathering.write(out);
        watched.write(out);
        store.write(Section.PROGRESS, out);
    }

    /** What {@link #lived} will be at this time, which may be a leap that has yet to be believed. */
    public long livedBy(long ts) {
        return voted.get() == EdgeEvent.NO_TIME ? lived : lived + Math.max(0, ts - voted.get());
    }

    /** The most that {@link #livedBy} can be for an event whose time has not been outvoted. */
    public long livedAtMost() {
        return livedBy(voted.atMost());
    }

    /** The time for a record that no one event caused. */
    public long eventTime() {
        return time.get() != EdgeEvent.NO_TIME ? time.get() : Math.max(0, latest);
    }

    private void read(Unpacker in, long now) {
        events = in.number();
        late = in.number();
        latest = in.number();
        cutoff = in.number();
        run = in.number();
        runAt = in.number();
        fingerprint = in.number();
        dirty = in.flag();
        if (in.version() == 1) {
            time.startAt(latest);
            voted.startAt(latest);
            watched.startAt(latest, events);
            return;
        }
        timed = in.flag();
        lived = in.number();

        behind = (int) in.number();
        time.read(in, now);
        voted.read(in, now);
        gathering.read(in);
        watched.read(in);
    }
}
