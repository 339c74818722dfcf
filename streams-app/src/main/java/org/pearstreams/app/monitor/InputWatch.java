package org.pearstreams.app.monitor;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.InputMarks;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets each place in the input through to a task once, and reports what was repeated or lost. */
final class InputWatch {
    private static final Logger LOG = LoggerFactory.getLogger(InputWatch.class);

    private final InputMarks marks;
    private final Meters meters;
    private final Monitors monitors;
    private final String topic;
    private final IntOpenHashSet repeating = new IntOpenHashSet(0);

    InputWatch(InputMarks marks, Meters meters, Monitors monitors, String topic) {
        this.marks = marks;
        this.meters = meters;
        this.monitors = monitors;
        this.topic = topic;
    }

    void load() {
        marks.load();
        monitors.setLoss(this, marks.loss());
    }

    boolean isNew(Origin origin) {
        if (marks.advance(origin)) {
            return true;
        }
        meters.repeatedEvents.increment();
        if (repeating.add(origin.partition())) {
            LOG.warn(
                    "{}-{} is being read again from offset {}, as the group's offsets expired or were moved. What was"
                            + " counted before is skipped; to count it again, use 'pear reset'",
                    topic,
                    origin.partition(),
                    origin.offset());
        }
        return false;
    }

    void follow(Routed.Reading reading, boolean hasGraphs) {
        if (hasGraphs
                && marks.isEmpty()
                && reading.next() == Routed.Reading.UNKNOWN
                && reading.end() > reading.start()) {
            LOG.error(
                    "the state is of 0.1.0, which did not store its place, and the group has no offset for {}-{}."
                            + " If 0.1.0 read any of offsets {} to {}, they now count twice: stop and use 'pear reset'",
                    topic,
                    reading.partition(),
                    reading.start(),
                    reading.end() - 1);
        }
        long lost = marks.follow(reading);
        if (lost > 0) {
            meters.lostRecords.increment((double) lost);
            monitors.setLoss(this, marks.loss());
            LOG.error(
                    "input is lost: offsets {} to {} of {}-{}, up to {} records, were deleted before they were read."
                            + " Send them again, and raise the topic's retention",
                    reading.start() - lost,
                    reading.start() - 1,
                    topic,
                    reading.partition(),
                    lost);
        }
    }

    void flush() {
        marks.flush();
    }

    void close() {
        monitors.removeLoss(this);
    }
}
