package org.pearstreams.app.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.app.monitor.Rig.START;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.InputLoss;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.store.Packer;

class InputWatchTest {
    private static final long UNKNOWN = Routed.Reading.UNKNOWN;

    private final Rig rig = new Rig();

    @Test
    void aRecordThatACommitSplitIsFinishedAndThenSkippedWhole() {
        event(Rig.LOG, 5, 0);
        rig.restart();
        event(Rig.LOG, 5, 1);
        IntStream.range(0, 2).forEach(index -> event(Rig.LOG, 5, index));
        event(Rig.LOG, 6, 0);

        assertThat(events()).isEqualTo(3);
        assertThat(rig.meters.repeatedEvents.count()).isEqualTo(2);
    }

    @Test
    void noDeadLetterIsSentTwice() {
        Output letter = new DeadLetter("malformed", "why", "edges", 0, 3).of(null, new byte[] {1}, List.of());
        byte[] routed = new Routed.Letter(letter, new Origin(Rig.LOG, 0, 3, 0)).toBytes(new Packer());
        rig.task.apply(Routed.fromBytes(new byte[0], routed), rig.now);
        rig.restart();
        rig.task.apply(Routed.fromBytes(new byte[0], routed), rig.now);

        assertThat(rig.sent).singleElement().usingRecursiveComparison().isEqualTo(letter);
    }

    @Test
    void aTopicThatIsMadeAgainIsNewInputEvenWhenTheOldOnesRecordsReturn() {
        for (int round = 0; round < 2; round++) {
            reading(Rig.LOG, UNKNOWN, 0, 10, 1);
            event(Rig.LOG, 9, 0);
            reading(Rig.LOG + 1, UNKNOWN, 0, 10, 2);
            event(Rig.LOG + 1, 0, 0);
            rig.restart();
        }

        assertThat(events()).isEqualTo(2);
    }

    @Test
    void whatTheFirstReleaseCountedIsKnownFromItsOffset() {
        event(Origin.UNKNOWN_LOG, 99, 0);
        event(Origin.UNKNOWN_LOG, 99, 0);
        reading(Rig.LOG, 100, 0, 100, 1);
        rig.restart();

        event(Origin.UNKNOWN_LOG, 99, 0);
        reading(Rig.LOG, UNKNOWN, 0, 101, 2);
        event(Rig.LOG, 99, 0);
        event(Rig.LOG, 100, 0);

        assertThat(events()).isEqualTo(3);
    }

    @Test
    void offsetsThatABrokerLostAndGaveOutAgainAreNewButAnOldReadingRewindsNothing() {
        event(Rig.LOG, 99, 0);
        reading(Rig.LOG, UNKNOWN, 0, 90, 5);
        event(Rig.LOG, 90, 0);
        reading(Rig.LOG, UNKNOWN, 0, 90, 5);
        event(Rig.LOG, 90, 0);

        assertThat(events()).isEqualTo(2);
    }

    @Test
    void lostInputIsReportedOnceWithOrWithoutTheGroupsOffsetAndOutlastsARestart() {
        reading(Rig.LOG, UNKNOWN, 500, 600, 1);
        assertThat(rig.monitors.inputLoss()).isEqualTo(InputLoss.NONE);

        event(Rig.LOG, 599, 0);
        reading(Rig.LOG, UNKNOWN, 700, 800, 2);
        reading(Rig.LOG, 600, 700, 800, 3);
        reading(Rig.LOG, 750, 760, 800, 4);
        rig.restart();

        assertThat(rig.monitors.inputLoss()).isEqualTo(new InputLoss(110, 4));
        assertThat(rig.meters.lostRecords.count()).isEqualTo(110);
        assertThat(rig.monitors.all()).hasSize(1);
    }

    private void event(int log, long offset, int index) {
        Change change = new Change(EdgeEvent.of("ann", "bo", START), true, false);
        rig.task.apply(new Routed.Event(change, new Origin(log, 0, offset, index)), rig.now);
    }

    private void reading(int log, long next, long start, long end, long at) {
        byte[] bytes = new Routed.Reading(log, 0, next, start, end, at, true).toBytes(new Packer());
        rig.task.apply(Routed.fromBytes(new byte[0], bytes), rig.now);
    }

    private long events() {
        return rig.read(GraphView::events);
    }
}
