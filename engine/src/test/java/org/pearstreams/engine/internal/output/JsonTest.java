package org.pearstreams.engine.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
    @Test
    void everyCharacterOfAnIdIsSpelledAsJacksonSpellsIt() throws IOException {
        for (char each = 0; each < 0x3000; each++) {
            String id = "a" + each + "\uD83C\uDF50";
            byte[] expected =
                    Json.MAPPER.writeValueAsString(List.of("g", id, "b")).getBytes(UTF_8);

            assertThat(Json.key("g", id, "b")).isEqualTo(expected).isEqualTo(Json.key(List.of("g", id, "b")));
            assertThat(Json.object(Json.weightedEdge("g", "b", id, 1, 2, 3))
                            .get("dst")
                            .asText())
                    .isEqualTo(id);
        }
    }
}
