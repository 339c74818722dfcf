package org.pearstreams.app.service;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.resource.ResourceType;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.engine.internal.settings.Setting;

/** The topics and rights that some work needs. It asks the broker, changes nothing, and names all that is lacking. */
final class Needs {
    private final Cluster cluster;
    private final Set<String> absent = new LinkedHashSet<>();
    private final Set<String> denied = new LinkedHashSet<>();

    Needs(Cluster cluster) {
        this.cluster = cluster;
    }

    /** @param user what needs the topic, as the message gives it */
    void topic(String name, String user, AclOperation... operations) {
        if (!topicIfPresent(name, operations)) {
            absent.add(user + " needs topic " + name + ", which does not exist");
        }
    }

    /** False if the broker says that there is no such topic. */
    boolean topicIfPresent(String name, AclOperation... operations) {
        try {
            TopicDescription topic = requireNonNull(cluster.await(cluster.admin()
                            .describeTopics(
                                    List.of(name), new DescribeTopicsOptions().includeAuthorizedOperations(true))
                            .allTopicNames())
                    .get(name));
            compare(ResourceType.TOPIC, name, topic.authorizedOperations(), operations);
        } catch (PearException e) {
            if (e.getCause() instanceof UnknownTopicOrPartitionException) {
                return false;
            }
            hidden(e, ResourceType.TOPIC, name, operations);
        }
        return true;
    }

    @Nullable
    Group groupIfPresent(String name, AclOperation... operations) {
        try {
            Group group = Group.find(cluster, name);
            if (group != null) {
                compare(ResourceType.GROUP, name, group.rights(), operations);
            }
            return group;
        } catch (PearException e) {
            hidden(e, ResourceType.GROUP, name, operations);
            return null;
        }
    }

    /** The right to commit a group's offsets, or to remove its members. */
    void toReadAs(String name, @Nullable Group group, String topic) {
        if (group != null) {
            compare(ResourceType.GROUP, name, group.rights(), AclOperation.READ);
            return;
        }
        // An absent group cannot be asked. A commit for an impossible partition tests the right, and stores nothing.
        try {
            cluster.await(cluster.admin()
                    .alterConsumerGroupOffsets(
                            name, Map.of(new TopicPartition(topic, Integer.MAX_VALUE), new OffsetAndMetadata(0)))
                    .all());
        } catch (PearException e) {
            if (e.getCause() instanceof GroupAuthorizationException) {
                compare(ResourceType.GROUP, name, Set.of(), AclOperation.READ);
            } else if (!(e.getCause() instanceof AuthorizationException
                    || e.getCause() instanceof UnknownTopicOrPartitionException)) {
                throw e;
            }
        }
    }

    boolean areMet() {
        return denied.isEmpty() && absent.isEmpty();
    }

    /** The ACLs that are lacking, as a list in words. */
    String denied() {
        return String.join(", ", denied);
    }

    void require() {
        StringBuilder lacks = new StringBuilder();
        if (!denied.isEmpty()) {
            lacks.append(". This principal lacks the ACLs ")
                    .append(denied())
                    .append("; docs/security.md lists them all");
        }
        if (!absent.isEmpty()) {
            lacks.append(". ")
                    .append(String.join("; ", absent))
                    .append(". Give the service's settings, or leave that flag out");
        }
        if (!lacks.isEmpty()) {
            throw new PearException("nothing was changed" + lacks);
        }
    }

    /** Every other right implies Describe, so one who may not describe has none. */
    private void hidden(PearException failure, ResourceType type, String name, AclOperation... operations) {
        if (!(failure.getCause() instanceof AuthorizationException)) {
            throw failure;
        }
        compare(type, name, Set.of(), AclOperation.DESCRIBE);
        compare(type, name, Set.of(), operations);
    }

    private void compare(ResourceType type, String name, @Nullable Set<AclOperation> granted, AclOperation... wanted) {
        for (AclOperation operation : wanted) {
            if (granted != null && !granted.contains(operation)) {
                denied.add(Setting.label(operation) + " on " + Setting.label(type) + " " + name);
            }
        }
    }
}
