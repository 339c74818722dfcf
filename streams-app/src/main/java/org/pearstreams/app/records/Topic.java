package org.pearstreams.app.records;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.core.PearException;
import org.pearstreams.engine.internal.settings.Setting;

/** The topics that users see. */
public enum Topic {
    EDGES(Settings.TOPIC_EDGES),
    WEIGHTED_EDGES(Settings.TOPIC_WEIGHTED_EDGES),
    ANOMALY_SCORES(Settings.TOPIC_ANOMALY_SCORES),
    INCIDENTS(Settings.TOPIC_INCIDENTS),
    RUNS(Settings.TOPIC_RUNS),
    DEAD_LETTERS(Settings.TOPIC_DEAD_LETTERS);

    @SuppressWarnings("ImmutableEnumChecker") // A setting's parser has no state.
    private final Setting<String> setting;

    Topic(Setting<String> setting) {
        this.setting = setting;
    }

    /** Those that the service cannot run without. */
    public static List<Topic> required() {
        return Stream.of(values()).filter(topic -> topic != INCIDENTS).toList();
    }

    /** A name that was left to its default may clash: a deployment may have used it before we did. */
    public static void requireDistinct(Config config) {
        List<String> names =
                Stream.of(values()).map(topic -> config.get(topic.setting)).toList();
        if (Set.copyOf(names).size() < names.size()) {
            throw new PearException("two of the pear.topic settings name the same topic");
        }
    }

    /** A topic with no name of its own takes the application's prefix, which the service has every right on. */
    public String nameIn(Config config) {
        String name = config.get(setting);
        return name.isEmpty() ? config.applicationId() + "-" + label() : name;
    }

    /** Whether another of the topics has the same name. */
    public boolean clashesIn(Config config) {
        return Stream.of(values())
                .anyMatch(other -> other != this && other.nameIn(config).equals(nameIn(config)));
    }

    /** Such as {@code weighted-edges}. */
    public String label() {
        return Setting.label(this).replace('_', '-');
    }
}
