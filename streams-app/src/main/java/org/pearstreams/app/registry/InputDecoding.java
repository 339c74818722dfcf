package org.pearstreams.app.registry;

import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.config.Settings;
import org.pearstreams.formats.internal.RecordDecoder;
import org.pearstreams.formats.internal.registry.Registry;

/** How one instance reads its input: as JSON, or through the registry if one is set. */
public final class InputDecoding implements AutoCloseable {
    public final HeldInput held;

    private final Config config;
    private final @Nullable Registry registry;

    /** It asks the registry nothing yet. */
    public InputDecoding(Config config) {
        this.config = config;
        String topic = config.get(Settings.TOPIC_EDGES);
        registry = config.get(Settings.REGISTRY_URL).isEmpty()
                ? null
                : new Registry(RegistrySettings.access(config), config.recordFormat());
        held = registry == null
                ? new HeldInput(topic, value -> true, () -> null)
                : new HeldInput(topic, registry::isReady, registry::trouble);
    }

    /** For one task. */
    public RecordDecoder decoder() {
        return registry == null ? config.jsonDecoder() : held.patient(registry.decoder(config.jsonDecoder()));
    }

    @Override
    public void close() {
        if (registry != null) {
            registry.close();
        }
    }
}
