package org.pearstreams.core.io.internal.order;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.EdgeFile;
import org.pearstreams.core.io.internal.field.Change;

class SortedEventsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 30, 20_000})
    void itAgreesWithAStableSortOfTheChanges(int rows) throws IOException {
        Random random = new Random(rows);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < rows; i++) {
            // Many ties, and times on both sides of 1970.
            Instant time = Instant.ofEpochMilli((random.nextInt(200) - 50) * 1_234_567_891L);
            String row = "{'src':'n" + i + "','dst':['n" + random.nextInt(9) + "','g0'],'graph':'g" + random.nextInt(3)
                    + (random.nextInt(10) == 0 ? "'" : "','ts':'" + time + "'")
                    + (random.nextInt(10) == 0 ? ",'count':" + random.nextLong(1, 1L << random.nextInt(2, 53)) : "")
                    + "}";
            text.append(random.nextBoolean() ? row : "{'op':'c','source':{'ts_ms':5000},'after':" + row + "}")
                    .append('\n');
        }
        EdgeFile file = file(text.toString().replace('\'', '"'));
        List<Change> expected = new ArrayList<>();
        file.forEachChange(expected::add);
        expected.sort(Comparator.comparing((Change change) -> change.event().ts() == EdgeEvent.NO_TIME)
                .thenComparingLong(change -> change.event().ts()));

        List<Change> sorted = new ArrayList<>();
        new SortedEvents(file).forEach(sorted::add);

        assertThat(sorted).hasSize(2 * rows).isEqualTo(expected);
    }

    @Test
    void aDeleteIsRefusedWithItsPlace() throws IOException {
        EdgeFile file = file("src,dst,ts,op\nann,bo,9,insert\nann,cy,5,delete\n");

        assertThatThrownBy(() -> new SortedEvents(file))
                .isInstanceOf(PearException.class)
                .hasMessageContaining("events cannot be sorted: its event 2, from \"ann\" to \"cy\", is a delete");
    }

    private EdgeFile file(String text) throws IOException {
        return new EdgeFile(Files.writeString(folder.resolve("events"), text));
    }
}
