package org.pearstreams.bench.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IncidentAuditTest {
    private static final JsonNode KEY = AuditJson.parse("[\"g\",\"i\"]");

    private final Findings found = new Findings();
    private final IncidentAudit audit = new IncidentAudit(found);

    @Test
    void aWholeLifeIsRight() {
        audit.accept(KEY, incident("open", 1, 2));
        audit.accept(KEY, incident("resolved", 1, 2));
        audit.accept(KEY, incident("open", 1, 3));
        audit.accept(KEY, incident("resolved", 1, 3));
        audit.accept(KEY, null);

        assertThat(found.lines()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"1, 2, sent again", "2, 2, lost its opening", "1, 1, its alerts"})
    void catchesARepeatOrAStaleOverwrite(int openedAt, int alerts, String finding) {
        audit.accept(KEY, incident("open", 1, 2));
        audit.accept(KEY, incident("open", openedAt, alerts));

        assertThat(found.lines()).singleElement().asString().contains(finding);
    }

    @Test
    void catchesALostRecord() {
        Sent sent = new Sent(Duration.ofSeconds(10));
        sent.add(new Input(0, "good", Input.Meaning.INSERT, "g", List.of(Pair.of("g", "a", "b")), 1, 1000));
        audit.accept(KEY, incident("resolved", 1, 2));

        audit.compare(sent, List.of(AuditJson.parse("{\"graph\":\"g\",\"incident\":\"j\"}")), Map.of("g", 1L), found);

        assertThat(String.join("\n", found.lines()))
                .contains("never open", "not on the topic", "differ in open incidents");
    }

    private static JsonNode incident(String status, int openedAt, int alerts) {
        return AuditJson.MAPPER
                .createObjectNode()
                .put("graph", "g")
                .put("status", status)
                .put("openedAt", openedAt)
                .put("alertCount", alerts);
    }
}
