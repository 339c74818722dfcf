package org.pearstreams.app.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.config.Config;

class TopicTest {
    @Test
    void theIncidentsFollowTheApplicationUnlessTheyAreNamed() {
        assertThat(Topic.INCIDENTS.nameIn(Config.of(Map.of()))).isEqualTo("pear-incidents");
        assertThat(Topic.INCIDENTS.nameIn(Config.of(Map.of("application.id", "mail"))))
                .isEqualTo("mail-incidents");
        assertThat(Topic.INCIDENTS.nameIn(
                        Config.of(Map.of("application.id", "mail", "pear.topic.incidents", "bad-news"))))
                .isEqualTo("bad-news");
    }

    @Test
    void aDeploymentThatHadTakenThatNameStillStarts() {
        Config taken = Config.of(Map.of("pear.topic.anomaly.scores", "pear-incidents"));

        Topic.requireDistinct(taken);

        assertThat(Topic.INCIDENTS.clashesIn(taken)).isTrue();
        assertThatThrownBy(() -> Topic.requireDistinct(Config.of(Map.of("pear.topic.incidents", "pear-runs"))))
                .hasMessageContaining("name the same topic");
    }
}
