package org.pearstreams.app.stores;

import java.time.Duration;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/** The settings that stored state depends on. */
public record StoredSettings(Duration window, String weightedEdgesTopic, String anomalyScoresTopic) {

    public static StoredSettings of(Config config) {
        return new StoredSettings(
                config.get(EngineSettings.WINDOW),
                config.get(Settings.TOPIC_WEIGHTED_EDGES),
                config.get(Settings.TOPIC_ANOMALY_SCORES));
    }

    /** Refuses a change that the graph's state cannot follow. */
    public void check(GraphStore store) {
        Unpacker in = store.read(Section.SETTINGS);
        if (in == null) {
            return;
        }
        StoredSettings stored = new StoredSettings(Duration.ofMillis(in.number()), in.text(), in.text());
        if (stored.window.isZero() != window.isZero() || window.compareTo(stored.window) > 0) {
            String why = stored.window.isZero() ? "the times of its events were not kept" : "its older events are gone";
            throw refusal(
                    store,
                    EngineSettings.WINDOW,
                    EngineSettings.label(stored.window),
                    EngineSettings.label(window),
                    why);
        }
        String why = "what it has published would not be sent again";
        if (!weightedEdgesTopic.equals(stored.weightedEdgesTopic)) {
            throw refusal(store, Settings.TOPIC_WEIGHTED_EDGES, stored.weightedEdgesTopic, weightedEdgesTopic, why);
        }
        if (!anomalyScoresTopic.equals(stored.anomalyScoresTopic)) {
            throw refusal(store, Settings.TOPIC_ANOMALY_SCORES, stored.anomalyScoresTopic, anomalyScoresTopic, why);
        }
    }

    public void save(GraphStore store) {
        store.write(
                Section.SETTINGS,
                store.value(Section.SETTINGS)
                        .number(window.toMillis())
                        .text(weightedEdgesTopic)
                        .text(anomalyScoresTopic));
    }

    private static PearException refusal(
            GraphStore store, Setting<?> setting, String stored, String wanted, String why) {
        return new PearException("graph " + Text.quoted(store.graph()) + " was built with " + setting.name() + "="
                + stored + " and cannot change to " + wanted + ": " + why + ". Set it back, or start afresh with"
                + " 'pear reset' or another application.id");
    }
}
