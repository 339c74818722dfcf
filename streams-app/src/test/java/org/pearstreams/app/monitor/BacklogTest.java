package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Batch;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;

class BacklogTest {
    private final Rig rig = new Rig("pear.run.interval=5s");

    @Test
    void aRunWaitsForABacklogToEnd() {
        feed(20, true);
        assertThat(rig.count(Topic.RUNS)).isZero();

        feed(2, false);
        assertThat(rig.count(Topic.RUNS)).isOne();
    }

    @Test
    void itWaitsTenIntervalsAtMost() {
        feed(54, true);
        assertThat(rig.count(Topic.RUNS)).isZero();

        feed(1, true);
        assertThat(rig.count(Topic.RUNS)).isOne();
        feed(54, true);
        assertThat(rig.count(Topic.RUNS)).isOne();
    }

    @Test
    void theWindowMovesOnMeanwhile() {
        rig.restart("pear.run.interval=5s", "pear.window=1h");

        for (int minute = 0; minute < 600; minute++) {
            send(EdgeEvent.of("ann", "n" + minute, Rig.START - Rig.DAY + 60_000L * minute), true);
            rig.pass(Duration.ofMillis(50));
            rig.finish();
        }

        assertThat(rig.count(Topic.RUNS)).isZero();
        assertThat(rig.<Integer>read(view -> view.live().edgeCount())).isBetween(55, 170);
    }

    private void feed(int seconds, boolean isBacklog) {
        for (int second = 0; second < seconds; second++) {
            send(EdgeEvent.of("ann", "bo", Rig.START), isBacklog);
            rig.pass(Duration.ofSeconds(1));
            rig.finish();
        }
    }

    private void send(EdgeEvent event, boolean isBacklog) {
        Origin origin = new Origin(Rig.LOG, 0, rig.offset++, 0);
        rig.task.apply(
                new Batch(List.of(new Routed.Event(new Change(event, true, false), origin)), isBacklog), rig.now);
    }
}
