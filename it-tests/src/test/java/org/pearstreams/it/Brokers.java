package org.pearstreams.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.broker.Ports;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** The brokers that tests share. Each starts on first use and lasts as long as this JVM. */
final class Brokers {
    private static final Map<String, String> SETTINGS = Map.of(
            "auto.create.topics.enable", "false",
            "group.min.session.timeout.ms", "1000",
            "group.initial.rebalance.delay.ms", "0");

    private static String docker;
    private static String embedded;

    private Brokers() {}

    /** The address of Apache Kafka in a container where Docker runs, and else that of {@link #embedded()}. */
    static synchronized String any() {
        if (docker == null && DockerClientFactory.instance().isDockerAvailable()) {
            KafkaContainer container = new KafkaContainer("apache/kafka:" + System.getProperty("kafka.version"));
            SETTINGS.forEach((name, value) ->
                    container.withEnv("KAFKA_" + name.toUpperCase(Locale.ROOT).replace('.', '_'), value));
            container.start();
            docker = container.getBootstrapServers();
        }
        return docker == null ? embedded() : docker;
    }

    /** The address of our own broker, inside this JVM. */
    static synchronized String embedded() {
        if (embedded == null) {
            Path folder = Sandbox.temporaryFolder();
            EmbeddedBroker broker = start(folder, Ports.free(), Map.of());
            removeAtExit(broker, folder);
            embedded = broker.address();
        }
        return embedded;
    }

    /** A broker for one test, inside this JVM. The test closes it. */
    static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        Map<String, String> settings = new HashMap<>(SETTINGS);
        settings.putAll(overrides);
        return EmbeddedBroker.start(folder, port, settings);
    }

    static void removeAtExit(EmbeddedBroker broker, Path folder) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> remove(broker, folder)));
    }

    private static void remove(EmbeddedBroker broker, Path folder) {
        broker.close();
        try {
            Sandbox.delete(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
