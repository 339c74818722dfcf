package org.pearstreams.engine.internal.detect;

import java.util.List;
import java.util.stream.Stream;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.LivePattern;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.HeapKeyValues;

/** Every kind of alert. */
public final class Detectors {
    public static final List<DetectorType> ALL =
            List.of(HeavyDetector.TYPE, NodeDetector.TYPE, ClassDetector.TYPE, BurstDetector.TYPE);

    public static final List<String> KINDS =
            ALL.stream().map(DetectorType::kind).toList();

    private Detectors() {}

    /** The engine's settings, and then each detector's. */
    public static List<Setting<?>> withEngineSettings() {
        return Stream.concat(EngineSettings.ALL.stream(), ALL.stream().flatMap(type -> type.settings().stream()))
                .toList();
    }

    /** Makes each detector once, so that it can refuse settings that do not fit together. */
    public static List<Detector> check(SettingValues settings) {
        LiveGraph graph = new LiveGraph();
        LivePattern pattern = new LivePattern(graph, GraphStore.ofTask(new HeapKeyValues()));
        return ALL.stream()
                .map(type -> type.factory().create(graph, pattern, settings))
                .toList();
    }
}
