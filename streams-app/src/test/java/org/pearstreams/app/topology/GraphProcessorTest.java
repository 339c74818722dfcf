package org.pearstreams.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.GraphOpener;
import org.pearstreams.app.monitor.GraphTask;
import org.pearstreams.app.monitor.Monitors;
import org.pearstreams.app.monitor.RunPool;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.service.KafkaSettings;
import org.pearstreams.app.stores.TaskStore;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.state.Capacity;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;

class GraphProcessorTest {
    private static final TaskKeys TASKS = new TaskKeys(4);

    private final AtomicInteger writes = new AtomicInteger();
    private final InMemoryKeyValueStore store = new InMemoryKeyValueStore(TaskStore.NAME) {
        @Override
        public synchronized void put(Bytes key, byte[] value) {
            writes.incrementAndGet();
            super.put(key, value);
        }
    };
    private final Meters meters = new Meters(new SimpleMeterRegistry());
    private final Capacity capacity = new Capacity(1L << 30);
    private final GraphOpener graphs = new GraphOpener(
            Config.of(Map.of()),
            meters,
            new Monitors(),
            capacity,
            new RunPool(lane -> Runnable::run, meters.snapshots),
            1);
    private GraphTask task;
    private final GraphProcessor processor = new GraphProcessor(
            (state, out) -> {
                task = new GraphTask(state, graphs, meters, new DeadLetterLimits(), out);
                return task;
            },
            TASKS,
            new AtomicInteger(),
            context -> new CommitPace(context, false));
    private MockProcessorContext<byte[], Object> context;
    private long now = 1_000_000;

    @Test
    void aTaskWritesOnlyAWakeUpToItselfUntilItHasConsumedARecordByWhichItCanBeFenced() {
        init();
        pass();
        assertThat(context.forwarded()).isEmpty();
        Change change = new Change(EdgeEvent.of("ann", "bo", 0), true, false);
        receive("default".getBytes(UTF_8), new Routed.Event(change, new Origin(1, 0, 0, 0)));
        task.flush();
        processor.close();

        // Kafka Streams starts the same processor again when it revives a task.
        init();
        writes.set(0);
        pass();
        assertThat(writes).hasValue(0);
        assertThat(context.forwarded()).isNotEmpty().allSatisfy(sent -> {
            assertThat(sent.record().value()).isEqualTo(new Routed.WakeUp());
            assertThat(sent.record().key()).isEqualTo(TASKS.of(2));
        });

        receive(TASKS.of(2), new Routed.WakeUp());
        receive(TASKS.of(2), new Routed.WakeUp());
        assertThat(writes).hasValue(0);
        context.resetForwards();
        pass();
        assertThat(context.forwarded())
                .extracting(sent -> ((Output) sent.record().value()).topic())
                .containsExactly(Topic.WEIGHTED_EDGES, Topic.RUNS);
    }

    @Test
    void aTaskThatFailsToStartGivesItsCapacityBack() {
        init();
        Change change = new Change(EdgeEvent.of("ann", "bo", 0), true, false);
        receive("default".getBytes(UTF_8), new Routed.Event(change, new Origin(1, 0, 0, 0)));
        processor.close();
        GraphStore newer = new GraphStore(new TaskStore(store, Duration.ZERO), "of a newer release");
        newer.put(newer.key(Section.SIZE), newer.value(Section.SIZE).number(9).number(0));
        newer.put(newer.key(Section.PROGRESS), new Packer().value(99));

        assertThatThrownBy(this::init).hasMessageContaining("version 99");

        assertThat(capacity.shareUsed()).isZero();
    }

    private void init() {
        Properties settings = KafkaSettings.streams(Config.of(Map.of()), Map.of());
        context = new MockProcessorContext<>(settings, new TaskId(1, 2), null);
        context.addStateStore(new TaskStore(store, Duration.ZERO));
        context.setCurrentSystemTimeMs(now);
        processor.init(context);
    }

    private void receive(byte[] key, Routed routed) {
        processor.process(new Record<>(key, routed.toBytes(new Packer()), now));
        task.flush();
    }

    private void pass() {
        for (int i = 0; i < 20; i++) {
            now += 10_000;
            context.setCurrentSystemTimeMs(now);
            context.scheduledPunctuators().stream()
                    .filter(each -> !each.cancelled())
                    .forEach(each -> each.getPunctuator().punctuate(now));
            task.flush();
        }
    }
}
