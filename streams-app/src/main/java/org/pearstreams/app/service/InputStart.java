package org.pearstreams.app.service;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.core.PearException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Where the group begins to read an input partition for which it has no offset. */
final class InputStart {
    private static final Logger LOG = LoggerFactory.getLogger(InputStart.class);

    private InputStart() {}

    /** {@code auto.offset.reset=latest} holds for input that was never read, and not for offsets that have expired. */
    static void place(Config config, Cluster cluster) {
        if (!KafkaSettings.startsAtTheEnd(config)) {
            return;
        }
        String group = KafkaSettings.applicationId(config);
        Set<TopicPartition> placed = cluster.await(
                        cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .keySet();
        if (placed.isEmpty() && cluster.describe(PearTopology.changelogTopic(group)) != null) {
            return;
        }
        try {
            skip(config, cluster, placed);
        } catch (Cluster.Unreachable e) {
            throw e;
        } catch (PearException e) {
            if (!(e.getCause() instanceof UnknownMemberIdException)) {
                throw e;
            }
            LOG.debug("another instance has started first", e);
        }
    }

    /** Makes the next start read only what is sent from now on, in all partitions but these. */
    static void skip(Config config, Cluster cluster, Set<TopicPartition> but) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        try (TopicReader input = new TopicReader(config, cluster, Topic.EDGES)) {
            input.ends().forEach((partition, end) -> offsets.put(partition, new OffsetAndMetadata(end)));
        }
        offsets.keySet().removeAll(but);
        if (!offsets.isEmpty()) {
            cluster.await(cluster.admin()
                    .alterConsumerGroupOffsets(KafkaSettings.applicationId(config), offsets)
                    .all());
        }
    }
}
