package org.pearstreams.app.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsResult;
import org.apache.kafka.clients.admin.DescribeStreamsGroupsResult;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.GroupType;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.common.internals.KafkaFutureImpl;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.config.Config;

/** What brokers older than the embedded one answer. None of them knows the streams protocol. */
class GroupTest {
    @Test
    void kafka3CallsAnAbsentGroupDead() {
        assertThat(find(described(GroupState.DEAD))).isNull();
        assertThat(find(described(GroupState.EMPTY))).isNotNull();
    }

    @Test
    void kafka40DoesNotFindAnAbsentGroup() {
        assertThat(find(failed(new GroupIdNotFoundException("Group pear not found."))))
                .isNull();
    }

    private static Group find(KafkaFuture<ConsumerGroupDescription> answer) {
        Admin admin = (Admin) Proxy.newProxyInstance(
                Admin.class.getClassLoader(),
                new Class<?>[] {Admin.class},
                (proxy, method, arguments) -> switch (method.getName()) {
                    case "describeConsumerGroups" -> new DescribeConsumerGroupsResult(Map.of("pear", answer));
                    case "describeStreamsGroups" ->
                        new DescribeStreamsGroupsResult(
                                Map.of("pear", failed(new UnsupportedVersionException("STREAMS_GROUP_DESCRIBE"))));
                    default -> throw new AssertionError(method);
                });
        return Group.find(new Cluster(Config.of(Map.of()), admin), "pear");
    }

    private static KafkaFuture<ConsumerGroupDescription> described(GroupState state) {
        return KafkaFuture.completedFuture(new ConsumerGroupDescription(
                "pear",
                true,
                List.of(),
                "",
                GroupType.CLASSIC,
                state,
                Node.noNode(),
                Set.of(),
                Optional.empty(),
                Optional.empty()));
    }

    private static <T> KafkaFuture<T> failed(Exception error) {
        KafkaFutureImpl<T> future = new KafkaFutureImpl<>();
        future.completeExceptionally(error);
        return future;
    }
}
