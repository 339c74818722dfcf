package org.pearstreams.app.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.StreamsException;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Settings;
import org.pearstreams.app.http.Owner;
import org.pearstreams.app.stores.TaskStore;
import org.pearstreams.app.topology.PearTopology;

/** Which instance has which graph, by the group's last assignment. */
final class Placement {
    private static final Owner REBALANCING =
            new Owner.Unknown("the instances are rebalancing, or restoring their graphs");

    private final KafkaStreams streams;
    private final HostInfo self;
    private final String topic;

    Placement(KafkaStreams streams, String address, String applicationId) {
        this.streams = streams;
        this.self = HostInfo.buildFromEndpoint(address);
        this.topic = PearTopology.repartitionTopic(applicationId);
    }

    Owner owner(String graph) {
        KeyQueryMetadata place = whileRunning(() ->
                        streams.queryMetadataForKey(TaskStore.NAME, graph.getBytes(UTF_8), new ByteArraySerializer()))
                .orElse(KeyQueryMetadata.NOT_AVAILABLE);
        if (place.activeHost().equals(HostInfo.unavailable())) {
            return REBALANCING;
        }
        if (!place.activeHost().equals(self)) {
            return new Owner.At(address(place.activeHost()));
        }
        // Two machines that both listen on 127.0.0.1:8080 give the same address.
        return runsHere(place.partition())
                ? new Owner.Here()
                : new Owner.Unknown("the graph is on another instance with the same address, " + address(self)
                        + ". Give each its own " + Settings.HTTP_ADVERTISED.name());
    }

    Optional<List<String>> peers() {
        return whileRunning(streams::metadataForAllStreamsClients)
                .map(all -> all.stream()
                        .map(StreamsMetadata::hostInfo)
                        .filter(host -> !host.equals(self))
                        .map(Placement::address)
                        .distinct()
                        .toList());
    }

    private boolean runsHere(int partition) {
        return streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.activeTasks().stream())
                .anyMatch(task -> task.topicPartitions().contains(new TopicPartition(topic, partition)));
    }

    private <T> Optional<T> whileRunning(Supplier<@Nullable T> query) {
        try {
            return streams.state() == KafkaStreams.State.RUNNING ? Optional.ofNullable(query.get()) : Optional.empty();
        } catch (IllegalStateException | StreamsException e) {
            // It has just stopped running.
            return Optional.empty();
        }
    }

    private static String address(HostInfo host) {
        return (host.host().contains(":") ? "[" + host.host() + "]" : host.host()) + ":" + host.port();
    }
}
