package org.pearstreams.core.io.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.Reading;
import org.pearstreams.core.io.RecordFormat;
import org.pearstreams.core.io.RecordParser;
import org.pearstreams.core.io.internal.field.Change;

/** Replays what a real Debezium sent from a real PostgreSQL. The fixtures' README says how. */
class DebeziumFixturesTest {
    private static final long NOW = 1_900_000_000_000L;
    private static final RecordParser PARSER = new RecordParser(RecordFormat.DEFAULT);
    private static final String REFERENCE = "full-envelope-schema";
    private static final String LACK_OLD_ROWS =
            "calls counters ledger mails nullable pings rooms shares staff tallies visits";

    private record Sent(String table, String value) {
        List<Change> changes() {
            return PARSER.changes(value.getBytes(UTF_8), NOW, NOW);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {REFERENCE, "full-nanoseconds-numeric-schema"})
    void wholeRowsAddUpToTheTablesContents(String capture) throws IOException {
        Map<String, Long> replayed = new TreeMap<>();
        for (Sent sent : rowChanges(capture)) {
            for (Change change : sent.changes()) {
                EdgeEvent event = change.event();
                add(replayed, sent.table, event.src(), event.dst(), change.timed() ? event.ts() : 0, signed(event));
            }
        }
        Map<String, Long> held = new TreeMap<>();
        // Its truncation is a dead letter.
        add(held, "emptied", "ann", "bo", 0, 1);
        for (Sent sent : lines("tables.tsv")) {
            JsonNode row = new ObjectMapper().readTree(sent.value);
            Set<String> recipients = new HashSet<>();
            (row.path("dst").isArray() ? row.path("dst") : List.of(row.path("dst")))
                    .forEach(id -> recipients.add(id.asText()));
            for (String dst : recipients) {
                add(
                        held,
                        sent.table,
                        row.path("src").asText(),
                        dst,
                        time(row),
                        row.path("count").asLong(1));
            }
        }
        assertThat(replayed).hasSizeGreaterThan(280).isEqualTo(held);
    }

    /**
     * Each record gives the events that it gives with whole rows and a schema, or names a remedy. The tables in the second
     * column have a refused record, as do {@link #LACK_OLD_ROWS} under the default identity. Those in the last have a record that cannot be told from another, as docs/input.md says.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            default-connect-string             | friends payouts | defaults parents
            default-connect-string-schema      | payouts | defaults ledger parents
            default-envelope                   | friends payouts | defaults parents payouts
            default-envelope-schema            | payouts | defaults parents
            default-flat                       | friends payouts | defaults parents payouts
            default-flat-bare                  | friends | calls counters defaults parents payouts tallies
            default-flat-bare-schema           | '' | calls counters defaults ledger parents payouts tallies
            default-flat-schema                | payouts | defaults parents
            default-isostring-double           | payouts | defaults parents
            default-isostring-double-schema    | payouts | defaults parents
            default-nanoseconds-numeric        | friends payouts | defaults parents
            default-nanoseconds-numeric-schema | payouts | defaults parents
            full-connect-string                | friends ledger nullable visits | ''
            full-connect-string-schema         | '' | ledger
            full-envelope                      | friends ledger nullable visits | payouts
            full-envelope-schema               | '' | ''
            full-flat                          | calls counters friends ledger mails nullable payouts tallies visits | payouts
            full-flat-bare                     | friends ledger nullable visits | calls counters mails payouts tallies
            full-flat-bare-schema              | '' | calls counters ledger mails payouts tallies
            full-flat-schema                   | calls counters ledger mails payouts tallies | ''
            full-isostring-double              | ledger | ''
            full-isostring-double-schema       | ledger | ''
            full-nanoseconds-numeric           | friends ledger nullable visits | ''
            full-nanoseconds-numeric-schema    | '' | ''
            """)
    void eachRecordIsReadRightOrNamesARemedy(String capture, String refused, String untold) throws IOException {
        List<Sent> reference = rowChanges(REFERENCE);
        List<Sent> records = rowChanges(capture);
        assertThat(records).hasSameSizeAs(reference);
        Set<String> refusing = new TreeSet<>();
        Set<String> differing = new TreeSet<>();
        for (int i = 0; i < records.size(); i++) {
            Sent sent = records.get(i);
            try {
                if (!agree(sent.changes(), reference.get(i).changes())) {
                    differing.add(sent.table);
                }
            } catch (BadRecordException e) {
                assertThat(e.getMessage())
                        .containsAnyOf(
                                "REPLICA IDENTITY FULL",
                                "schemas.enable",
                                "whole envelope",
                                "send it as a string",
                                "pear.time.unit");
                refusing.add(sent.table);
            }
        }
        String lacking = capture.startsWith("default") ? LACK_OLD_ROWS : "";
        assertThat(refusing).containsExactlyInAnyOrderElementsOf(words(lacking + " " + refused));
        assertThat(differing).containsExactlyInAnyOrderElementsOf(words(untold));
    }

    @ParameterizedTest
    @ValueSource(strings = {"full-envelope", REFERENCE})
    void aTruncateIsRefusedAndAMessageSkipped(String capture) throws IOException {
        List<Sent> sent = lines(capture + ".tsv.gz");
        assertThatThrownBy(sent.get(sent.size() - 2)::changes).hasMessageContaining("truncated");
        assertThat(sent.get(sent.size() - 1).changes()).isEmpty();
    }

    @Test
    void aFileOfThemIsReadAsTheRecordsAre() throws IOException {
        assertThat(file(REFERENCE, "ledger").weights())
                .isEqualTo(Map.of("-5-0", 200L, "1001-123456789012345678901", 5L));
        assertThat(file("full-envelope", "message", "follows").weights()).containsOnlyKeys("0-1", "1-4", "2-3");
        assertThat(file("default-flat", "follows")
                        .with(o -> o.window(Duration.ofDays(1)))
                        .weights())
                .containsOnlyKeys("0-1", "1-4", "2-3");
        assertThatThrownBy(file("default-envelope", "pings")::weights)
                .hasMessageContainingAll("line 4", "REPLICA IDENTITY FULL");
    }

    private static Reading file(String capture, String... tables) throws IOException {
        List<Sent> all = lines(capture + ".tsv.gz");
        List<Sent> chosen = new ArrayList<>();
        for (String table : tables) {
            all.stream().filter(sent -> sent.table.equals(table)).forEach(chosen::add);
        }
        return Reading.of(chosen.stream().map(Sent::value).collect(Collectors.joining("\n")));
    }

    /** A delete that lost its time agrees, as long as it does not claim to have one. */
    private static boolean agree(List<Change> read, List<Change> right) {
        boolean same = read.size() == right.size();
        for (int i = 0; same && i < read.size(); i++) {
            EdgeEvent one = read.get(i).event();
            EdgeEvent other = right.get(i).event();
            same = one.src().equals(other.src())
                    && one.dst().equals(other.dst())
                    && signed(one) == signed(other)
                    && read.get(i).captured()
                    && (read.get(i).timed()
                            ? one.ts() == other.ts()
                            : !right.get(i).timed() || one.op() == Op.DELETE);
        }
        return same;
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split(" "));
    }

    private static long signed(EdgeEvent event) {
        return event.op() == Op.DELETE ? -event.count() : event.count();
    }

    private static void add(Map<String, Long> weights, String table, String src, String dst, long ts, long count) {
        // A counter's events keep the times at which they were counted.
        String key = table + " " + src + " " + dst + " " + (table.equals("counters") ? 0 : ts);
        weights.merge(key, count, Long::sum);
        weights.remove(key, 0L);
    }

    private static long time(JsonNode row) {
        String text = row.path("ts").asText("1970-01-01").replace("+00:00", "");
        return LocalDateTime.parse(text.contains("T") ? text : text + "T00:00")
                .toInstant(ZoneOffset.UTC)
                .toEpochMilli();
    }

    /** What every connector sends: no tombstone, truncate or message. */
    private static List<Sent> rowChanges(String capture) throws IOException {
        return lines(capture + ".tsv.gz").stream()
                .filter(sent -> !sent.value.equals("null") && !sent.value.matches(".*\"op\":\"[tm]\".*"))
                .toList();
    }

    private static List<Sent> lines(String name) throws IOException {
        try (InputStream raw = requireNonNull(DebeziumFixturesTest.class.getResourceAsStream("/debezium/" + name));
                InputStream in = name.endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split("\t", 2))
                    .map(cells -> new Sent(cells[0], cells[1]))
                    .toList();
        }
    }
}
