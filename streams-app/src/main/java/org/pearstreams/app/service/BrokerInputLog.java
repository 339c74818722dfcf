package org.pearstreams.app.service;

import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.pearstreams.app.config.Config;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.app.topology.InputLog;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The input topic as the cluster describes it. Stream threads share it. */
final class BrokerInputLog implements InputLog {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerInputLog.class);

    private final Cluster cluster;
    private final String topic;
    private final String group;

    BrokerInputLog(Cluster cluster, Config config) {
        this.cluster = cluster;
        this.topic = Topic.EDGES.nameIn(config);
        this.group = KafkaSettings.applicationId(config);
    }

    @Override
    public @Nullable Extent look(int number) {
        TopicPartition partition = new TopicPartition(topic, number);
        Admin admin = cluster.admin();
        var offsets = admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata();
        ListOffsetsResult start = admin.listOffsets(Map.of(partition, OffsetSpec.earliest()));
        ListOffsetsResult end = admin.listOffsets(Map.of(partition, OffsetSpec.latest()));
        try {
            TopicDescription description = cluster.describe(topic);
            if (description == null) {
                return null;
            }
            OffsetAndMetadata committed = cluster.await(offsets).get(partition);
            int log = description.topicId().hashCode();
            return new Extent(
                    log == Origin.UNKNOWN_LOG ? 1 : log,
                    committed == null ? Routed.Reading.UNKNOWN : committed.offset(),
                    cluster.await(start.partitionResult(partition)).offset(),
                    cluster.await(end.partitionResult(partition)).offset());
        } catch (Cluster.Unreachable e) {
            LOG.debug("no answer about {}", partition, e);
            return null;
        }
    }
}
