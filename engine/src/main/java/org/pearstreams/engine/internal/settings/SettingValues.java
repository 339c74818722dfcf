package org.pearstreams.engine.internal.settings;

import java.util.Map;
import org.pearstreams.core.Text;

/** A checked value for each setting. */
public interface SettingValues {
    <T> T get(Setting<T> setting);

    /** Values from texts by name, with the default for each that is absent. */
    static SettingValues of(Map<String, String> texts) {
        Map<String, String> copy = Map.copyOf(texts);
        return new SettingValues() {
            @Override
            public <T> T get(Setting<T> setting) {
                String text =
                        copy.getOrDefault(setting.name(), setting.defaultText()).strip();
                return setting.parse(text, "the settings", " " + Text.quoted(text));
            }
        };
    }
}
