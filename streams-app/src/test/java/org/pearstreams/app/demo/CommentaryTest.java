package org.pearstreams.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.engine.internal.output.Json;

class CommentaryTest {
    private static final Incident STRANGERS =
            new Incident("two strangers", List.of(), Set.of("heavy"), Set.of("ann", "bo"));

    private final StringWriter said = new StringWriter();
    private long now;
    private final Commentary commentary = new Commentary(new PrintWriter(said), 0, Duration.ofSeconds(30), () -> now);

    @Test
    void anIncidentIsFoundOnlyByAnOpenAlertOfItsKindOnItsPeople() {
        commentary.planted(STRANGERS);
        alert("heavy", "ann", "cy", "open", 9);
        alert("burst", "ann", "bo", "open", 9);
        assertThat(commentary.verdict(STRANGERS)).isFalse();
        alert("heavy", "ann", "bo", "open", 5);
        assertThat(commentary.verdict(STRANGERS)).isTrue();
        alert("heavy", "ann", "bo", "cleared", 0);
        assertThat(commentary.isFound(STRANGERS)).isFalse();
        assertThat(said.toString()).containsSubsequence("planted", "missed", "found    heavy ann - bo, score 5.0");
    }

    @Test
    void manyAlertsBecomeAFewLinesWithTheStrongestFirst() {
        IntStream.range(0, 500).forEach(i -> alert("heavy", "a" + i, "\033[2J", "open", i));
        commentary.report();
        assertThat(said.toString())
                .containsSubsequence("a499", "a498", "a497", "497 weaker")
                .doesNotContain("\033");

        alert("heavy", "late", "b", "open", 1);
        commentary.report();
        assertThat(said.toString()).doesNotContain("late");
        now += 30_000;
        commentary.report();
        assertThat(said.toString()).contains(" 0:30  alert    heavy late - b");
    }

    private void alert(String kind, String src, String dst, String status, double score) {
        ObjectNode json =
                Json.MAPPER.createObjectNode().put("kind", kind).put("src", src).put("dst", dst);
        commentary.onAlert(
                kind + src + dst, json.put("status", status).put("score", score).put("reason", "why"));
    }
}
