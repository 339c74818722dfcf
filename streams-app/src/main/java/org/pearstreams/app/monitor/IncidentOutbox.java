package org.pearstreams.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Topic;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;

/**
 * Passes on a task's outputs. While the {@link IncidentGate} is shut, each incident's last record waits in the store
 * instead, so that it is sent once, whichever instance has the task when the gate opens.
 */
final class IncidentOutbox implements Consumer<Output> {
    /** The engine bounds the incidents that it has not buried. This bounds the rest. */
    static final int MOST_TOMBSTONES = 10_000;

    private static final int RECORDS_A_TICK = 500;
    private static final Section SECTION = Section.WITHHELD_INCIDENT;

    private final GraphStore store;
    private final IncidentGate gate;
    private final Consumer<Output> out;
    private final Set<String> waiting = new LinkedHashSet<>();
    private final Set<String> tombstones = new HashSet<>();

    IncidentOutbox(GraphStore store, IncidentGate gate, Consumer<Output> out) {
        this.store = store;
        this.gate = gate;
        this.out = out;
    }

    void load() {
        store.forEach(SECTION, store.key(SECTION), (key, value) -> note(key.text(), value.bytes()));
    }

    @Override
    public void accept(Output output) {
        if (output.topic() != Topic.INCIDENTS) {
            out.accept(output);
            return;
        }
        String key = new String(requireNonNull(output.key()), UTF_8);
        forget(key);
        if (gate.isOpen()) {
            out.accept(output);
        } else if (output.value() != null || tombstones.size() < MOST_TOMBSTONES) {
            store.put(place(key), store.value(SECTION).bytes(output.value()));
            note(key, output.value());
        }
    }

    /** Sends some of those that wait, if it may. */
    void tick() {
        for (int sent = 0; sent < RECORDS_A_TICK && !waiting.isEmpty() && gate.isOpen(); sent++) {
            String key = waiting.iterator().next();
            byte[] value = requireNonNull(store.get(SECTION, place(key))).bytes();
            accept(new Output(Topic.INCIDENTS, key.getBytes(UTF_8), value));
        }
    }

    private void note(String key, byte @Nullable [] value) {
        waiting.add(key);
        if (value == null) {
            tombstones.add(key);
        }
    }

    private void forget(String key) {
        if (waiting.remove(key)) {
            tombstones.remove(key);
            store.delete(place(key));
        }
    }

    private Packer place(String key) {
        return store.key(SECTION).text(key);
    }
}
