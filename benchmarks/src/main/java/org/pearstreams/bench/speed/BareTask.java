package org.pearstreams.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.metrics.Meters;
import org.pearstreams.app.monitor.Capacity;
import org.pearstreams.app.monitor.GraphTask;
import org.pearstreams.app.monitor.Instance;
import org.pearstreams.app.monitor.Monitors;
import org.pearstreams.app.monitor.RunPool;
import org.pearstreams.app.monitor.Slice;
import org.pearstreams.app.records.DeadLetterLimits;
import org.pearstreams.app.records.Json;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Packer;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.stores.GraphStore;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;

/** The service's work on one graph without Kafka. Its store keeps nothing, as RocksDB keeps nothing on the heap. */
final class BareTask implements AutoCloseable {
    private final GraphTask task;
    private long now;
    private long offset;
    private byte[] lastRun = {};

    BareTask() {
        InMemoryKeyValueStore forgetful = new InMemoryKeyValueStore(GraphStore.NAME) {
            @Override
            public synchronized void put(Bytes key, byte[] value) {}
        };
        Instance instance = new Instance(
                Config.of(Map.of()),
                new Meters(new SimpleMeterRegistry()),
                new Monitors(),
                new Capacity(Long.MAX_VALUE),
                new RunPool(lane -> Runnable::run),
                1,
                new DeadLetterLimits());
        task = new GraphTask(forgetful, instance, this::receive, () -> now);
    }

    /** The event passes through its bytes, so that the graph holds its own copy of each name, as in the service. */
    void apply(EdgeEvent event) {
        task.apply(Routed.fromBytes(
                event.graph().getBytes(UTF_8), routed(event, offset++).toBytes(new Packer())));
    }

    static Routed.Event routed(EdgeEvent event, long offset) {
        return new Routed.Event(new Change(event, true, false), true, new Origin(1, 0, offset, 0));
    }

    /** Completes a run, and returns its record. */
    ObjectNode run() {
        now += Duration.ofMinutes(1).toMillis();
        task.tick(now);
        while (task.isBusy()) {
            task.work(new Slice(Duration.ofHours(1)), now);
        }
        return Json.object(lastRun);
    }

    /** Lets a quiet minute pass, in which what is written behind gets written. */
    void rest() {
        IntStream.range(0, 120).forEach(tick -> task.tick(now));
    }

    @Override
    public void close() {
        task.close();
    }

    private void receive(Output output) {
        if (output.topic() == Topic.RUNS) {
            lastRun = requireNonNull(output.value());
        }
    }
}
