package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.it.Patience.waitFor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.app.broker.EmbeddedBroker;
import org.pearstreams.app.broker.Ports;
import org.pearstreams.app.records.Topic;

@Execution(ExecutionMode.CONCURRENT)
@Tag("long")
class BrokerFaultsIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void waitsForABrokerThatIsDownAtStartUpAndOutlivesItsCrash() throws Exception {
        int port = Ports.free();
        Application application = new Application(sandbox, "127.0.0.1:" + port);
        Traffic traffic = new Traffic("mail", 240);
        PearProcess service = application
                .run("data", "--set", "admin.default.api.timeout.ms=2000", "--set", "admin.request.timeout.ms=2000")
                .awaitLog("waiting: no Kafka broker answers at 127.0.0.1:" + port);
        assertThat(service.status("/health/live")).isEqualTo(200);
        assertThat(service.status("/health/ready")).isEqualTo(503);
        assertThat(service.metric("pear_events_total")).isZero();

        PearProcess broker = broker(port, Map.of());
        service.awaitReady();
        application.whileSending(traffic, () -> {
            service.until("a run was done", () -> service.metric("pear_run_duration_seconds_count") > 0);
            broker.kill();
            service.until(
                    "it missed the broker",
                    () -> service.get("/health/ready").body().contains("the broker does not answer"));
            assertThat(service.status("/health/live")).isEqualTo(200);
            broker(port, Map.of());
            service.awaitReady();
        });
        application.audit().checkOnlyChangesWereSent();
        assertThat(service.stop()).isZero();
    }

    @Test
    void goesOnWhenOneOfThreeBrokersIsKilled() throws Exception {
        List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());
        PearProcess doomed = startThree(ports);

        // With three partitions, the killed broker leads one of every topic.
        Application application = new Application(
                        sandbox, ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(",")))
                .set("replication.factor", "3")
                .set("pear.topic.partitions", "3")
                .set("pear.graph.partitions", "3");
        PearProcess service = application.run("data").awaitReady();
        Traffic traffic = Traffic.ofGraphs(6, 60);
        application.whileSending(traffic, () -> {
            service.until("runs were done", () -> service.metric("pear_run_duration_seconds_count") >= 6);
            assertThat(leaders(application)).contains(0);
            doomed.kill();
            waitFor("new leaders").until(() -> !leaders(application).contains(0));
        });
        application.audit().checkOnlyChangesWereSent();
        assertThat(service.stop()).isZero();
    }

    @Test
    void aTransactionThatEndsWhileItsPartitionHasNoLeaderIsMarkedLater() throws Exception {
        List<Integer> ports = List.of(Ports.free(), Ports.free(), Ports.free());
        PearProcess leader = startThree(ports);
        Application application = new Application(sandbox, "127.0.0.1:" + ports.get(1));
        String topic = application.name(Topic.WEIGHTED_EDGES);
        application
                .admin()
                .createTopics(List.of(new NewTopic(topic, Map.of(0, List.of(0)))))
                .all()
                .get();

        try (KafkaProducer<String, String> writer = new KafkaProducer<>(
                Map.of("bootstrap.servers", "127.0.0.1:" + ports.get(1), "transactional.id", "writer"),
                new StringSerializer(),
                new StringSerializer())) {
            writer.initTransactions();
            writer.beginTransaction();
            writer.send(new ProducerRecord<>(topic, "key", "{}")).get();
            leader.kill();
            waitFor("no leader").until(() -> leaders(application).equals(List.of(-1)));
            writer.commitTransaction();
        }
        broker(ports.get(0), node(0, ports)).awaitLog("the broker is ready");

        waitFor("the record to be committed")
                .until(() -> application.records(Topic.WEIGHTED_EDGES).size() == 1);
    }

    /** Returns the first node, which is a process of its own. Each waits for a quorum as it starts. */
    private PearProcess startThree(List<Integer> ports) throws Exception {
        PearProcess first = broker(ports.get(0), node(0, ports));
        List<FutureTask<EmbeddedBroker>> others = Stream.of(1, 2)
                .map(node -> new FutureTask<>(
                        () -> Brokers.start(sandbox.path("node" + node), ports.get(node), node(node, ports))))
                .toList();
        others.forEach(start -> new Thread(start).start());
        for (FutureTask<EmbeddedBroker> other : others) {
            sandbox.keep(other.get());
        }
        return first.awaitLog("the broker is ready");
    }

    private PearProcess broker(int port, Map<String, String> settings) {
        List<String> arguments = new ArrayList<>(List.of("broker", "--data-dir", "broker", "--port", "" + port));
        settings.forEach((name, value) -> arguments.addAll(List.of("--set", name + "=" + value)));
        return sandbox.pear(arguments);
    }

    private static Map<String, String> node(int id, List<Integer> ports) {
        String voters = IntStream.range(0, ports.size())
                .mapToObj(node -> node + "@127.0.0.1:" + (ports.get(node) + 1))
                .collect(Collectors.joining(","));
        return Map.of(
                "node.id", "" + id,
                "controller.quorum.voters", voters,
                "min.insync.replicas", "2",
                // The last node would wait five minutes for a quorum to let it go.
                "controlled.shutdown.enable", "false",
                "offsets.topic.replication.factor", "3",
                "transaction.state.log.replication.factor", "3",
                "transaction.state.log.num.partitions", "3",
                "transaction.state.log.min.isr", "2");
    }

    private static List<Integer> leaders(Application application) throws Exception {
        String topic = application.name(Topic.WEIGHTED_EDGES);
        return application.admin().describeTopics(List.of(topic)).allTopicNames().get().get(topic).partitions().stream()
                .map(partition ->
                        partition.leader() == null ? -1 : partition.leader().id())
                .toList();
    }
}
