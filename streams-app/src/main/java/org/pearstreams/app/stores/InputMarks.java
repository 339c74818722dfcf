package org.pearstreams.app.stores;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Comparator;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * How far one task has applied each input partition. The marks commit with the graphs, so they outlast the group's
 * offsets, which the broker drops after a week's stop. A partition's records reach a task in order, so whatever is not
 * past its mark is a repeat.
 */
public final class InputMarks {
    private static final int WHOLE_RECORD = Integer.MAX_VALUE;

    private static final class Mark {
        final int log;
        final int partition;
        long offset = -1;
        int index = WHOLE_RECORD;
        long readAt;
        boolean changed;

        Mark(int log, int partition) {
            this.log = log;
            this.partition = partition;
        }

        boolean covers(long otherOffset, int otherIndex) {
            return otherOffset < offset || (otherOffset == offset && otherIndex <= index);
        }

        void moveBefore(long next) {
            offset = next - 1;
            index = WHOLE_RECORD;
        }
    }

    private final GraphStore store;
    private final Long2ObjectOpenHashMap<Mark> marks = new Long2ObjectOpenHashMap<>();
    private InputLoss loss = InputLoss.NONE;

    public InputMarks(GraphStore store) {
        this.store = store;
    }

    public void load() {
        store.forEach(Section.INPUT, store.key(Section.INPUT), (key, value) -> {
            Mark mark = mark((int) key.number(), (int) key.number());
            mark.offset = value.number();
            mark.index = (int) value.number();
            mark.readAt = value.number();
        });
        Unpacker in = store.read(Section.PROGRESS);
        loss = in == null ? InputLoss.NONE : new InputLoss(in.number(), in.number());
    }

    public boolean isEmpty() {
        return marks.isEmpty();
    }

    /** All that this task has found lost. */
    public InputLoss loss() {
        return loss;
    }

    /** Moves the mark to this place, or says false if it has been passed. */
    public boolean advance(Origin origin) {
        if (origin.log() == Origin.UNKNOWN_LOG) {
            return marks.values().stream()
                    .filter(mark -> mark.partition == origin.partition())
                    .max(Comparator.comparingLong(mark -> mark.readAt))
                    .map(mark -> !mark.covers(origin.offset(), WHOLE_RECORD))
                    .orElse(true);
        }
        Mark mark = mark(origin.log(), origin.partition());
        if (mark.covers(origin.offset(), origin.index())) {
            return false;
        }
        mark.offset = origin.offset();
        mark.index = origin.index();
        mark.changed = true;
        return true;
    }

    /** Follows the reader of a partition, and returns how many offsets before the reading's start are newly lost. */
    public long follow(Routed.Reading reading) {
        boolean isNew = !marks.containsKey(id(reading.log(), reading.partition()));
        Mark mark = mark(reading.log(), reading.partition());
        // With no offset from the group and no mark, this is the first start, and nothing was due.
        long due = isNew && reading.next() == Routed.Reading.UNKNOWN
                ? reading.start()
                : Math.max(reading.next(), mark.offset + 1);
        long lost = reading.reports() ? Math.max(0, reading.start() - due) : 0;
        if (Math.max(due, reading.start()) > mark.offset + 1) {
            mark.moveBefore(Math.max(due, reading.start()));
        }
        // A broker that lost its last writes gives their offsets to new records. An old reading says nothing of that.
        if (reading.at() > mark.readAt) {
            mark.readAt = reading.at();
            if (mark.offset >= reading.end()) {
                mark.moveBefore(reading.end());
            }
        }
        mark.changed = true;
        if (isNew || lost > 0) {
            // Also without a loss: the first release meets this record's version, and takes the task for no graph.
            loss = lost > 0 ? loss.plus(new InputLoss(lost, reading.at())) : loss;
            store.write(
                    Section.PROGRESS,
                    store.value(Section.PROGRESS).number(loss.records()).number(loss.at()));
        }
        return lost;
    }

    public void flush() {
        marks.values().stream().filter(mark -> mark.changed).forEach(this::save);
    }

    private Mark mark(int log, int partition) {
        Mark mark = marks.get(id(log, partition));
        if (mark == null) {
            mark = new Mark(log, partition);
            marks.put(id(log, partition), mark);
        }
        return mark;
    }

    private void save(Mark mark) {
        mark.changed = false;
        store.put(
                store.key(Section.INPUT)
                        .number(Integer.toUnsignedLong(mark.log))
                        .number(mark.partition),
                store.value(Section.INPUT)
                        .number(mark.offset)
                        .number(mark.index)
                        .number(mark.readAt));
    }

    private static long id(int log, int partition) {
        return (long) log << Integer.SIZE | partition;
    }
}
