package org.pearstreams.app.topology;

import java.util.function.ObjIntConsumer;
import org.apache.kafka.common.errors.InterruptException;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;

/**
 * Follows the offsets that one input partition delivers, and tells the graph tasks. The consumer skips what retention
 * deleted without a word, so a jump is checked against the log's start.
 */
final class InputCursor {
    private static final long PAUSE_MILLIS = 1000;

    private static final int QUIET_TICKS = 60;

    private final InputLog input;
    private final int partition;
    private final TaskKeys tasks;
    private final ObjIntConsumer<Routed> toTask;

    private int log = Origin.UNKNOWN_LOG;
    private boolean hasRead;
    private long next;
    private long told;
    private long lookedAt;
    private long harmlessJump;
    private int ticksToLook;

    InputCursor(InputLog input, int partition, TaskKeys tasks, ObjIntConsumer<Routed> toTask) {
        this.input = input;
        this.partition = partition;
        this.tasks = tasks;
        this.toTask = toTask;
    }

    /** Call it before anything is sent for the record at this offset. It returns the record's log. */
    int reach(long offset, long now) {
        if (!hasRead || offset < next) {
            resume(await(), offset, now);
        } else if (offset > next && isSuspect(offset - next, now)) {
            checkJump(await(), offset, now);
        }
        hasRead = true;
        ticksToLook = QUIET_TICKS;
        next = offset + 1;
        return log;
    }

    /**
     * Also a partition that delivers nothing has a place to store, and may have lost all that it held. Ticks are counted
     * and not timed, as records may be waiting after a freeze.
     */
    void tick(long now) {
        if (next > told) {
            tellHome(0, now);
        }
        if (ticksToLook-- > 0) {
            return;
        }
        ticksToLook = QUIET_TICKS;
        InputLog.Extent extent = input.look(partition);
        if (extent != null && !hasRead) {
            tellAll(extent.log(), committedUpTo(extent.end(), extent), extent.start(), extent.end(), now);
        } else if (extent != null && extent.log() == log && hasLost(extent, extent.end())) {
            tellHome(extent.start(), now);
            next = extent.start();
        }
    }

    private void resume(InputLog.Extent extent, long offset, long now) {
        boolean sameLog = hasRead && extent.log() == log;
        // Within one log, a consumer steps back to its first record, or a little, to where a new leader's copy ends.
        long end = sameLog && offset - extent.start() > next - offset ? offset : extent.end();
        long due = hasRead ? Routed.Reading.UNKNOWN : committedUpTo(offset, extent);
        tellAll(extent.log(), due, Math.min(extent.start(), offset), end, now);
        told = offset;
    }

    /** A later offset is of a topic that has been cut short or made again since. */
    private static long committedUpTo(long offset, InputLog.Extent extent) {
        return extent.committed() > offset ? Routed.Reading.UNKNOWN : extent.committed();
    }

    /** Markers, aborted records and compaction leave many jumps. Of those no wider than the last, one a second is checked. */
    private boolean isSuspect(long jump, long now) {
        return jump > harmlessJump || (jump > 1 && now - lookedAt >= PAUSE_MILLIS);
    }

    private void checkJump(InputLog.Extent extent, long offset, long now) {
        lookedAt = now;
        if (extent.log() != log) {
            resume(extent, offset, now);
        } else if (hasLost(extent, offset)) {
            tellHome(Math.min(extent.start(), offset), now);
        } else {
            harmlessJump = offset - next;
        }
    }

    /** Where markers are known to come, a gap of one is taken for a marker. */
    private boolean hasLost(InputLog.Extent extent, long offset) {
        long gap = Math.min(extent.start(), offset) - Math.max(next, committedUpTo(offset, extent));
        return gap > Math.min(1, harmlessJump);
    }

    private void tellAll(int found, long due, long start, long end, long now) {
        log = found;
        for (int task = 0; task < tasks.size(); task++) {
            toTask.accept(
                    new Routed.Reading(log, partition, due, start, end, now, task == tasks.homeOf(partition)), task);
        }
    }

    private void tellHome(long start, long now) {
        told = next;
        toTask.accept(
                new Routed.Reading(log, partition, next, start, Long.MAX_VALUE, now, true), tasks.homeOf(partition));
    }

    /** A record cannot be sent on before its log is known, so this waits for the broker as a producer would. */
    private InputLog.Extent await() {
        InputLog.Extent extent = input.look(partition);
        while (extent == null) {
            try {
                Thread.sleep(PAUSE_MILLIS);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
            extent = input.look(partition);
        }
        return extent;
    }
}
