package org.pearstreams.app.monitor;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.time.Duration;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.stores.GuardedTime;
import org.pearstreams.app.stores.Progress;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * One graph's event time. Input partitions advance at different speeds, so it follows the slowest active one. Neither
 * the graph's time nor a partition's moves far on the word of one record.
 *
 * <p>After a start or a silence, a partition not yet heard from may hold a backlog. So each gets the idle time to speak.
 */
final class EventClock {
    private static final long DAY = Duration.ofDays(1).toMillis();

    private static final class Partition {
        final GuardedTime time;
        long heardAt;

        Partition(long reach) {
            time = new GuardedTime(reach);
        }
    }

    private final Int2ObjectOpenHashMap<Partition> partitions = new Int2ObjectOpenHashMap<>(2);
    private final Progress progress;
    private final int inputPartitions;
    private final long reach;
    private final long idleMillis;
    private long wokeAt;
    private long heardAt;

    EventClock(Progress progress, Config config, int inputPartitions, long now) {
        this.progress = progress;
        this.inputPartitions = inputPartitions;
        this.reach = reach(config);
        this.idleMillis = config.get(Settings.WINDOW_IDLE).toMillis();
        wokeAt = now;
        heardAt = now;
    }

    /** How far one record may move the clock: a day, or a tenth of the window if that is less. */
    static long reach(Config config) {
        Duration window = config.get(Settings.WINDOW);
        return window.isZero() ? DAY : Math.min(DAY, window.toMillis() / 10);
    }

    /** Takes an input record's time. The caller saves the progress. */
    void saw(int number, long ts, boolean timed, long now) {
        if (now - heardAt >= idleMillis) {
            wokeAt = now;
        }
        progress.timed |= timed;

        progress.time.saw(ts, !timed, now);
        Partition partition = partitions.get(number);
        if (partition == null) {
            partition = new Partition(reach);
            partitions.put(number, partition);
        }
        partition.time.saw(ts, !timed, now);
        partition.heardAt = now;
        heardAt = now;
    }

    /** Lets the wall clock settle leaps, and says whether the graph's time moved. */
    boolean tick(long now) {
        partitions.values().forEach(partition -> partition.time.believeUndoubted(now - idleMillis, progress.timed));
        return progress.time.believeUndoubted(now - idleMillis, progress.timed);
    }

    /** The time that every active partition has passed, or {@link EdgeEvent#NO_TIME} while that is not known. */
    long watermark(long now) {
        return now - wokeAt < idleMillis && partitions.size() < inputPartitions ? EdgeEvent.NO_TIME : slowest(now);
    }

    /** The event time that has passed since this one. It runs on with the wall clock, as a silent graph has calmed down. */
    long since(long ts, long now) {
        return Math.max(ts, slowest(now)) - ts + Math.max(0, now - heardAt);
    }

    private long slowest(long now) {
        long slowest = progress.time.get();
        for (Partition partition : partitions.values()) {
            if (now - Math.max(partition.heardAt, wokeAt) < idleMillis) {
                slowest = Math.min(slowest, partition.time.get());
            }
        }
        return slowest;
    }
}
