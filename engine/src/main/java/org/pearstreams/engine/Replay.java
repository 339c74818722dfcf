package org.pearstreams.engine;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.engine.internal.Fate;
import org.pearstreams.engine.internal.Replayer;
import org.pearstreams.engine.internal.detect.Detectors;
import org.pearstreams.engine.internal.output.Outlet;
import org.pearstreams.engine.internal.run.Worker;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.SettingValues;

/**
 * Says what the service would have said about a sequence of events, with no Kafka and no clock. Give it each graph's
 * events in order of time. One thread owns it, and it calls the listener on that thread.
 */
public final class Replay {
    private final Replayer replayer;

    /**
     * Starts with no graph.
     *
     * @param settings the service's settings for the window, the limit on pairs, alerts and incidents, such as {@code pear.window}
     * @param runEvery the event time from one run to the next
     * @param listener is told when an alert opens, changes or clears
     * @throws PearException for a setting that is wrong, or that a replay does not have
     */
    public Replay(Map<String, String> settings, Duration runEvery, Consumer<Alert> listener) {
        this(settings, runEvery, listener, incident -> {});
    }

    /** The same, with a listener that is told when an incident opens, changes or resolves. */
    public Replay(
            Map<String, String> settings, Duration runEvery, Consumer<Alert> alerts, Consumer<Incident> incidents) {
        for (String name : settings.keySet()) {
            if (name.equals(EngineSettings.RUN_INTERVAL.name())
                    || Detectors.withEngineSettings().stream()
                            .noneMatch(setting -> setting.name().equals(name))) {
                throw new PearException("a replay has no setting " + Text.quoted(name));
            }
        }
        Map<String, String> texts = new HashMap<>(settings);
        texts.put(EngineSettings.RUN_INTERVAL.name(), runEvery.toMillis() + "ms");
        SettingValues values = SettingValues.of(texts);
        Detectors.withEngineSettings().forEach(values::get);
        Detectors.check(values);
        replayer = new Replayer(values, Detectors.ALL, Worker.INLINE, new Outlet() {
            @Override
            public void alert(byte[] key, byte @Nullable [] value) {
                if (value != null) {
                    Alert.of(key, value).ifPresent(alerts);
                }
            }

            @Override
            public void incident(byte[] key, byte @Nullable [] value) {
                if (value != null) {
                    incidents.accept(new Incident(value));
                }
            }
        });
    }

    /**
     * Takes the next event, and says whether it counted: a self-loop does not, nor one that is late or past a limit.
     *
     * @throws PearException for an insert that has no time
     */
    public boolean add(EdgeEvent event) {
        return !event.isSelfLoop()
                && replayer.add(new Change(event, event.ts() != EdgeEvent.NO_TIME, false)) == Fate.COUNTED;
    }

    /** Does a last run, and sends what is still to be said. Call it after the last event. */
    public void finish() {
        replayer.finish();
    }
}
