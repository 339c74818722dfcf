package org.pearstreams.engine.internal.detect;

import java.util.List;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.state.LivePattern;

/**
 * A kind of alert.
 *
 * @param kind its name in records, keys and metrics
 * @param settings those that only this kind reads
 * @param optional whether it is off unless {@code pear.detect} names it
 */
public record DetectorType(String kind, List<Setting<?>> settings, boolean optional, Factory factory) {
    public DetectorType(String kind, List<Setting<?>> settings, Factory factory) {
        this(kind, settings, false, factory);
    }

    /** Makes the detector of one graph, which it may read and not change. */
    @FunctionalInterface
    public interface Factory {
        Detector create(LiveGraph graph, LivePattern pattern, SettingValues settings);
    }
}
