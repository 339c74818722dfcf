package org.pearstreams.app.records;

import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.engine.internal.settings.Setting;

/** The topics that users see. */
public enum Topic {
    EDGES(Settings.TOPIC_EDGES),
    WEIGHTED_EDGES(Settings.TOPIC_WEIGHTED_EDGES),
    ANOMALY_SCORES(Settings.TOPIC_ANOMALY_SCORES),
    RUNS(Settings.TOPIC_RUNS),
    DEAD_LETTERS(Settings.TOPIC_DEAD_LETTERS);

    @SuppressWarnings("ImmutableEnumChecker") // A setting's parser has no state.
    private final Setting<String> setting;

    Topic(Setting<String> setting) {
        this.setting = setting;
    }

    public String nameIn(Config config) {
        return config.get(setting);
    }

    /** Such as {@code weighted-edges}. */
    public String label() {
        return Setting.label(this).replace('_', '-');
    }
}
