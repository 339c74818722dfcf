package org.pearstreams.core.io.internal.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.io.Reading;

class PlainRowTest {
    private static final List<String> IDS =
            List.of("1", "01", "ann", "src", "12345678", "123456789", "023456789", "a:b", "é", "'=x", "");
    private static final List<String> NUMBERS =
            List.of("1", "2", "007", "1700000000000", "0", "x", "2.0", "9007199254740992", "9".repeat(19));

    /** Naming the comment marks turns the short cut off, and changes nothing else for these files. */
    @Property(tries = 60, seed = "1")
    void theShortCutReadsWhatTheGeneralWayReads(@ForAll long seed) {
        Random random = new Random(seed);
        String delimiter = pick(random, List.of(",", ";", "\t", " "));
        List<String> header =
                new ArrayList<>(List.of("src", "dst", "weight", "ts", "note").subList(0, 2 + random.nextInt(4)));
        Collections.shuffle(header, random);
        StringBuilder text = new StringBuilder(String.join(delimiter, header));
        for (int row = 0; row < 300; row++) {
            text.append(
                    pick(random, List.of("\n", "\n", "\r\n", "\r", "\n\n", delimiter + "\n", "\n# note\n", "\n\"")));
            text.append(header.stream()
                    .map(name -> name.equals("weight") || name.equals("ts") ? NUMBERS : IDS)
                    .map(cells -> pick(random, random.nextInt(5) > 0 ? cells.subList(0, 4) : cells))
                    .collect(Collectors.joining(delimiter)));
            text.append(random.nextInt(50) == 0 ? "\n" + String.join(delimiter, header) : "");
        }
        Duration window = header.contains("ts") && random.nextBoolean() ? Duration.ofDays(1) : null;
        Reading quick =
                Reading.of(text.toString()).with(o -> o.skipBadRows(true).window(window));
        Reading general = Reading.of(text.toString())
                .with(o -> o.skipBadRows(true).window(window).comments("#%"));
        assertThat(quick.events()).isEqualTo(general.events());
        assertThat(quick.weights()).isEqualTo(general.weights());
        assertThat(withoutFileNames(quick)).isEqualTo(withoutFileNames(general));
    }

    @Test
    void countsLinesAcrossBuffers() {
        Reading reading = Reading.of("src,dst,weight\r\n" + "ann,bo,1\r\n".repeat(70_000) + "ann,bo,0\r\n");
        assertThatThrownBy(reading::weights).hasMessageContaining("line 70002:");
        assertThat(reading.with(o -> o.skipBadRows(true)).weights()).containsValue(70_000L);
    }

    private static List<String> withoutFileNames(Reading reading) {
        return reading.notes.stream()
                .map(note -> note.substring(note.indexOf(".txt")))
                .toList();
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
