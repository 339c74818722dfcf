package org.pearstreams.engine.internal.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.contacts.Contacts;
import org.pearstreams.engine.internal.settings.EngineSettings;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.LivePattern;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.HeapKeyValues;

/** Every kind of alert. */
public final class Detectors {
    public static final List<DetectorType> ALL = List.of(
            HeavyDetector.TYPE,
            NodeDetector.TYPE,
            ClassDetector.TYPE,
            BurstDetector.TYPE,
            StrangersDetector.TYPE,
            ChannelDetector.TYPE,
            SurgeDetector.TYPE,
            SilenceDetector.TYPE);

    public static final List<String> KINDS =
            ALL.stream().map(DetectorType::kind).toList();

    public static final Setting<Set<String>> DETECT = new Setting<>(
            "pear.detect",
            ALL.stream()
                    .filter(type -> !type.optional())
                    .map(DetectorType::kind)
                    .collect(Collectors.joining(",")),
            "The kinds of alert that are on. Add `silence` for senders and graphs that stop.",
            Detectors::kinds);

    /** Stands in for a kind that is off. It keeps nothing, so the kind learns afresh when it is on again. */
    public static final Detector OFF = () -> new Scale(Double.MAX_VALUE, Double.MAX_VALUE, 2, 1);

    private Detectors() {}

    /** One graph's detectors, by kind. */
    public static Map<String, Detector> create(
            List<DetectorType> types, LiveGraph graph, LivePattern pattern, SettingValues settings) {
        Set<String> on = settings.get(DETECT);
        Map<String, Detector> detectors = new LinkedHashMap<>();
        for (DetectorType type : types) {
            boolean isOn = on.contains(type.kind()) || !KINDS.contains(type.kind());
            detectors.put(type.kind(), isOn ? type.factory().create(graph, pattern, settings) : OFF);
        }
        return detectors;
    }

    private static Set<String> kinds(String text) {
        Set<String> kinds = Stream.of(text.toLowerCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .collect(Collectors.toUnmodifiableSet());
        Setting.require(KINDS.containsAll(kinds), "some of " + String.join(", ", KINDS) + ", with commas between");
        return kinds;
    }

    /** The engine's settings, and then each detector's. */
    public static List<Setting<?>> withEngineSettings() {
        return Stream.of(
                        EngineSettings.ALL.stream(),
                        Stream.of(DETECT, Contacts.TOPOLOGY),
                        ALL.stream().flatMap(type -> type.settings().stream()))
                .<Setting<?>>flatMap(some -> some)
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
