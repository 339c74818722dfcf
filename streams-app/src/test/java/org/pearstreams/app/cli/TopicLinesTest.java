package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pearstreams.app.records.DeadLetter;
import org.pearstreams.app.records.Output;
import org.pearstreams.app.records.Topic;
import org.pearstreams.engine.internal.output.Json;

class TopicLinesTest {
    private static final String HOSTILE = "a\nb\r\u001b[2J\u009b\u2028\u202e\"\\";
    private static final String HARMLESS = "[ -~]*";

    @ParameterizedTest
    @EnumSource(names = {"WEIGHTED_EDGES", "ANOMALY_SCORES", "INCIDENTS", "RUNS"})
    void noIdBreaksALineOrDrivesTheTerminal(Topic topic) {
        TopicLines lines = new TopicLines(topic);
        byte[] key = topic == Topic.RUNS ? HOSTILE.getBytes(UTF_8) : Json.key(List.of(HOSTILE, "heavy", HOSTILE));
        var record = record(key, Json.weightedEdge(HOSTILE, HOSTILE, "bo", 3, 2, 1));
        var tombstone = record(key, null);

        assertThat(List.of(lines.row(record), lines.json(record), lines.row(tombstone), lines.json(tombstone)))
                .allMatch(line -> line.matches(HARMLESS));
        assertThat(parse(lines.json(record)).get("src").asText()).isEqualTo(HOSTILE);
        assertThat(parse(lines.json(tombstone))
                        .at(topic == Topic.RUNS ? "/key" : "/key/0")
                        .asText())
                .isEqualTo(HOSTILE);
    }

    @Test
    void anIncidentIsOneRowWhoseTitleStaysText() {
        byte[] incident = Json.bytes(Json.MAPPER
                .createObjectNode()
                .put("id", "20260302-k3v9x0q2mb")
                .put("graph", "mail")
                .put("status", "open")
                .put("openedAt", "2026-03-02T09:00:00.250Z")
                .put("severity", 2.5)
                .put("alertCount", 3)
                .put("title", "%s wrote to " + HOSTILE));

        assertThat(new TopicLines(Topic.INCIDENTS).row(record(null, incident)))
                .matches(HARMLESS)
                .matches("2026-03-02T09:00:00Z +mail +20260302-k3v9x0q2mb +open +2.5 +3 +%s wrote to a.+");
    }

    @Test
    void aDeadLetterShowsItsPlaceAndKeepsItsBytes() {
        TopicLines lines = new TopicLines(Topic.DEAD_LETTERS);
        Output letter = new DeadLetter("not_json", "it is not JSON", "mail", 2, 71)
                .of(new byte[] {-1}, HOSTILE.getBytes(UTF_8), List.of());
        var record = record(letter.key(), letter.value());
        letter.headers().forEach(record.headers()::add);

        assertThat(lines.row(record)).matches(HARMLESS).matches("2 +71 +it is not JSON .*");
        JsonNode json = parse(lines.json(record));
        assertThat(json.get("value").asText()).isEqualTo(HOSTILE);
        assertThat(json.get("keyBase64").asText()).isEqualTo("/w==");
        assertThat(json.get("offset").asLong()).isEqualTo(71);
    }

    @ParameterizedTest
    @ValueSource(strings = {"not JSON\u001b", "[1]", "null", "", "{}"})
    void anotherProgramsRecordIsStillOneLine(String value) {
        assertThat(new TopicLines(Topic.ANOMALY_SCORES).row(record(null, value.getBytes(UTF_8))))
                .matches(HARMLESS);
    }

    private static ConsumerRecord<byte[], byte[]> record(byte[] key, byte[] value) {
        return new ConsumerRecord<>("topic", 0, 0, key, value);
    }

    private static JsonNode parse(String line) {
        return Json.object(line.getBytes(UTF_8));
    }
}
