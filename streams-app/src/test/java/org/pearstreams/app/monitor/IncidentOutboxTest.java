package org.pearstreams.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Topic;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.HeapKeyValues;
import org.pearstreams.engine.internal.store.Section;

class IncidentOutboxTest {
    private final GraphStore store = GraphStore.ofTask(new HeapKeyValues());
    private final IncidentGate gate = new IncidentGate();
    private final List<String> sent = new ArrayList<>();
    private final IncidentOutbox outbox = new IncidentOutbox(
            store,
            gate,
            output -> sent.add(new String(output.key(), UTF_8) + " "
                    + (output.value() == null ? "gone" : new String(output.value(), UTF_8))));

    @Test
    void aRecordThatWaitedNeverFollowsANewerOne() {
        gate.shut("denied");
        offer("a", "open");
        offer("b", "open");
        offer("b", "worse");
        offer("c", null);
        outbox.tick();
        assertThat(sent).isEmpty();

        gate.open();
        offer("a", "resolved");
        outbox.tick();

        assertThat(sent).containsExactly("a resolved", "b worse", "c gone");
        assertThat(store.isEmpty(Section.WITHHELD_INCIDENT)).isTrue();
    }

    @Test
    void whatWaitsIsBoundedAndLeavesInSlices() {
        gate.shut("denied");
        for (int i = 0; i < IncidentOutbox.MOST_TOMBSTONES + 10; i++) {
            offer("k" + i, "open");
            offer("k" + i, null);
        }
        gate.open();
        outbox.tick();
        assertThat(sent).hasSizeBetween(1, 1000);

        while (!store.isEmpty(Section.WITHHELD_INCIDENT)) {
            outbox.tick();
        }
        assertThat(sent).hasSize(IncidentOutbox.MOST_TOMBSTONES).allMatch(line -> line.endsWith("gone"));
    }

    private void offer(String key, String value) {
        outbox.accept(new Output(Topic.INCIDENTS, key.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8)));
    }
}
