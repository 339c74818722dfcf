package org.pearstreams.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.stores.InputMarks;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.HeapKeyValues;

/** The cursor and the marks together, over a log that the test changes. */
class InputCursorTest {
    private final InputMarks marks = new InputMarks(GraphStore.ofTask(new HeapKeyValues()));
    private InputLog.Extent extent = new InputLog.Extent(1, Routed.Reading.UNKNOWN, 0, 1_000_000);
    private InputCursor cursor = start();
    private int looks;
    private long now;

    @Test
    void recordsDeletedUnderARunningReaderAreLost() {
        read(0, 1, 2);
        extent = new InputLog.Extent(1, 3, 40, 100);

        assertThat(read(40, 41)).isEqualTo(2);
        assertThat(marks.loss().records()).isEqualTo(37);
    }

    @Test
    void markersAndCompactionAreNoLossAndCostFewQuestions() {
        read(LongStream.range(0, 5000).map(i -> 3 * i + i % 2).toArray());

        assertThat(marks.loss().records()).isZero();
        assertThat(looks).isLessThan(10);
    }

    @Test
    void aPartitionThatLostAllItHeldSaysSoWithNoRecord() {
        read(0, 1, 2);
        cursor.tick(++now);
        extent = new InputLog.Extent(1, Routed.Reading.UNKNOWN, 50, 50);
        start().tick(++now);

        assertThat(marks.loss().records()).isEqualTo(47);
    }

    @Test
    void recordsThatGaveNoEventWereStillRead() {
        LongStream.range(0, 10).forEach(offset -> cursor.reach(offset, ++now));
        cursor.tick(++now);
        extent = new InputLog.Extent(1, Routed.Reading.UNKNOWN, 10, 11);
        cursor = start();

        assertThat(read(10)).isOne();
        assertThat(marks.loss().records()).isZero();
    }

    @Test
    void aTopicMadeAgainUnderARunningReaderIsReadFromItsStartWhateverWasCommitted() {
        read(0, 1, 2, 3);
        extent = new InputLog.Extent(2, 4, 0, 2);
        assertThat(read(0, 1)).isEqualTo(2);

        extent = new InputLog.Extent(3, 2, 0, 1);
        cursor = start();
        cursor.tick(++now);
        assertThat(read(0)).isOne();
    }

    @Test
    void aStepBackToTheStartRepeatsAndOneToWhereALeaderDivergedDoesNot() {
        read(0, 1, 2, 3);
        assertThat(read(0, 1, 2, 3, 4)).isOne();
        assertThat(read(3, 4)).isEqualTo(2);
    }

    @Test
    void aStepBackToTheFirstRecordOfACompactedLogRepeats() {
        read(LongStream.range(5, 100).toArray());

        assertThat(read(LongStream.range(5, 101).toArray())).isOne();
    }

    @Test
    void aBacklogDeletedWholeUnderARunningReaderIsLostButAMarkerIsNot() {
        read(0, 2, 4);
        extent = new InputLog.Extent(1, 5, 6, 6);
        LongStream.range(0, 100).forEach(tick -> cursor.tick(++now));
        assertThat(marks.loss().records()).isZero();

        extent = new InputLog.Extent(1, 5, 50, 50);
        LongStream.range(0, 200).forEach(tick -> cursor.tick(++now));
        assertThat(marks.loss().records()).isEqualTo(45);
    }

    private InputCursor start() {
        InputLog log = partition -> {
            looks++;
            return extent;
        };
        return new InputCursor(log, 0, new TaskKeys(1), (routed, task) -> marks.follow((Routed.Reading) routed));
    }

    /** How many of these records are new. */
    private long read(long... offsets) {
        return Arrays.stream(offsets)
                .filter(offset -> marks.advance(new Origin(cursor.reach(offset, ++now), 0, offset, 0)))
                .count();
    }
}
