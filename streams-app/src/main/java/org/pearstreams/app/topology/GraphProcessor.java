package org.pearstreams.app.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.monitor.GraphTask;
import org.pearstreams.app.polling.Poller;
import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.TaskStore;
import org.pearstreams.engine.internal.state.Slice;
import org.pearstreams.engine.internal.store.KeyValues;

/**
 * Feeds a {@link GraphTask} with events and with the clock. A second, faster punctuator exists only during runs.
 *
 * <p>The broker fences an instance that has lost its task only by the offsets in its transaction, and a task has none
 * until it has consumed a record. So until then it writes nothing, but for a wake-up that it sends to itself.
 */
final class GraphProcessor implements Processor<byte[], byte[], byte[], Object> {
    private static final Duration TICK = Duration.ofMillis(500);
    private static final long WAKE_UP_MILLIS = 10_000;
    private static final Duration WORK_INTERVAL = Duration.ofMillis(30);
    private static final Duration SLICE = Duration.ofMillis(15);
    private static final Duration SLICE_WITH_NO_INPUT = Duration.ofMillis(80);

    private final BiFunction<KeyValues, Consumer<Output>, GraphTask> newTask;
    private final TaskKeys tasks;
    private final AtomicInteger busyTasks;
    private final Function<ProcessingContext, CommitPace> newPace;
    private @Nullable CommitPace pace;
    private @Nullable GraphTask task;
    private @Nullable ProcessorContext<byte[], Object> context;
    private @Nullable Cancellable ticks;
    private @Nullable Cancellable work;

    private boolean hasConsumed;
    private long nextWakeUpAt;

    /** @param busyTasks counts the tasks with a run under way, which share the time for slices */
    GraphProcessor(
            BiFunction<KeyValues, Consumer<Output>, GraphTask> newTask,
            TaskKeys tasks,
            AtomicInteger busyTasks,
            Function<ProcessingContext, CommitPace> newPace) {
        this.newPace = newPace;
        this.tasks = tasks;
        this.newTask = newTask;
        this.busyTasks = busyTasks;
    }

    @Override
    public void init(ProcessorContext<byte[], Object> context) {
        hasConsumed = false;
        nextWakeUpAt = 0;
        pace = newPace.apply(context);
        this.context = context;
        TaskStore store = context.getStateStore(TaskStore.NAME);
        task = newTask.apply(store, this::forward);
        try {
            task.load(context.currentSystemTimeMs());
        } catch (RuntimeException e) {
            // Kafka Streams closes no processor that failed to start, and the graphs so far hold capacity.
            task.close();
            throw e;
        }
        store.beforeCommit(() -> flush(store));
        ticks = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {

        hasConsumed = true;
        Routed routed = Routed.fromBytes(record.key(), record.value());
        requireNonNull(task).apply(routed, requireNonNull(context).currentSystemTimeMs());
        if (routed instanceof Batch batch ? !batch.isBacklog() : routed instanceof Routed.Answer) {
            requireNonNull(pace).soon();
        }
    }

    @Override
    public void close() {
        stopWork();
        if (ticks != null) {
            ticks.cancel();
            requireNonNull(pace).close();
        }
        if (task != null) {
            task.close();
        }
    }

    private void flush(TaskStore store) {
        requireNonNull(task).flush();
        if (hasConsumed) {
            store.stamp();
        }
    }

    private void tick(long now) {
        if (!hasConsumed) {
            wakeUp(now);
            return;
        }
        requireNonNull(task).tick(now);
        if (work == null && task.isBusy()) {
            busyTasks.incrementAndGet();
            work = requireNonNull(context).schedule(WORK_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::work);
        }
    }

    private void wakeUp(long now) {
        if (now >= nextWakeUpAt && requireNonNull(task).hasGraphs()) {
            nextWakeUpAt = now + WAKE_UP_MILLIS;
            byte[] key = tasks.of(requireNonNull(context).taskId().partition());
            context.forward(new Record<>(key, new Routed.WakeUp(), now));
            requireNonNull(pace).soon();
        }
    }

    private void work(long now) {
        boolean isQuiet = Poller.isQuiet();
        Duration length = (isQuiet ? SLICE_WITH_NO_INPUT : SLICE).dividedBy(Math.max(1, busyTasks.get()));
        long deadline = System.nanoTime() + length.toNanos();
        Slice slice = new Slice(() -> System.nanoTime() - deadline >= 0);
        requireNonNull(task).work(slice, now);
        if (!task.isBusy()) {
            stopWork();
        } else if (isQuiet && slice.isOver()) {
            Poller.doNotWait();
        }
    }

    private void stopWork() {
        if (work != null) {
            work.cancel();
            work = null;
            busyTasks.decrementAndGet();
        }
    }

    /** Outputs carry wall-clock times, so that retention does not delete replayed history. */
    private void forward(Output output) {
        ProcessorContext<byte[], Object> next = requireNonNull(context);
        next.forward(
                new Record<>(output.key(), output, next.currentSystemTimeMs(), new RecordHeaders(output.headers())));
    }
}
