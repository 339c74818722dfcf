package org.pearstreams.app.service;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.clients.admin.DescribeStreamsGroupsOptions;
import org.apache.kafka.clients.admin.StreamsGroupDescription;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;

/**
 * An application's group, under either protocol. Each kind is "not found" when asked for as the other.
 *
 * @param rights what we may do to it; null if the broker does not say
 */
record Group(
        boolean isClassic, List<Member> members, @Nullable Set<AclOperation> rights) {
    /** One stream thread. Its name is the instance's, a dash, and the thread's number. */
    record Member(Optional<String> name, String host) {}

    /** Null if there is none. */
    static @Nullable Group find(Cluster cluster, String application) {
        try {
            return classic(cluster, application);
        } catch (PearException e) {
            if (!(e.getCause() instanceof GroupIdNotFoundException)) {
                throw e;
            }
        }
        try {
            return streams(cluster, application);
        } catch (PearException e) {
            if (e.getCause() instanceof GroupIdNotFoundException
                    || e.getCause() instanceof UnsupportedVersionException) {
                return null;
            }
            throw e;
        }
    }

    private static @Nullable Group classic(Cluster cluster, String application) {
        ConsumerGroupDescription group = requireNonNull(cluster.await(cluster.admin()
                        .describeConsumerGroups(
                                List.of(application),
                                new DescribeConsumerGroupsOptions().includeAuthorizedOperations(true))
                        .all())
                .get(application));
        // This is how brokers before 4.0 say that there is none.
        if (group.groupState() == GroupState.DEAD) {
            return null;
        }
        List<Member> members = group.members().stream()
                .map(member -> new Member(member.groupInstanceId(), member.host()))
                .toList();
        return new Group(true, members, group.authorizedOperations());
    }

    private static Group streams(Cluster cluster, String application) {
        StreamsGroupDescription group = requireNonNull(cluster.await(cluster.admin()
                        .describeStreamsGroups(
                                List.of(application),
                                new DescribeStreamsGroupsOptions().includeAuthorizedOperations(true))
                        .all())
                .get(application));
        List<Member> members = group.members().stream()
                .map(member -> new Member(member.instanceId(), member.clientHost()))
                .toList();
        return new Group(false, members, group.authorizedOperations());
    }
}
