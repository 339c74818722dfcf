package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.pearstreams.app.topology.PearTopology;
import org.pearstreams.core.graph.EdgeEvent;

/** When a restart goes on from the local copy of the store, and when it must not. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("long")
class LocalStoreIT {
    private static final String DROPPED = "is restored afresh";
    private static final String RESTORED = "pear_restored_records_total";

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final Application application = new Application(sandbox, Brokers.embedded());
    private final Traffic traffic = new Traffic("mail", 60);

    @Test
    void aCopyIsTrustedOnlyWhileTheChangelogKeepsItsTombstones() throws Exception {
        application.send(traffic.next(1000));
        assertThat(catchUp().stop()).isZero();

        PearProcess recent = catchUp();
        assertThat(recent.metric(RESTORED)).isZero();
        assertThat(recent.log()).doesNotContain(DROPPED);
        assertThat(recent.stop()).isZero();

        ConfigResource changelog =
                new ConfigResource(ConfigResource.Type.TOPIC, PearTopology.changelogTopic(application.id()));
        AlterConfigOp shorter =
                new AlterConfigOp(new ConfigEntry("delete.retention.ms", "10"), AlterConfigOp.OpType.SET);
        application
                .admin()
                .incrementalAlterConfigs(Map.of(changelog, List.of(shorter)))
                .all()
                .get();
        PearProcess stale = catchUp();
        assertThat(stale.metric(RESTORED)).isPositive();
        assertThat(stale.log()).contains(DROPPED);
    }

    /** The first release's was such a store. */
    @Test
    void aCopyThatWasNotTransactionalAndNotClosedIsRestoredAfresh() throws Exception {
        PearProcess killed = application.run("data", "--set", "enable.transactional.statestores=false");
        String padding = "x".repeat(240);
        application.send(IntStream.range(0, 25_000)
                .mapToObj(pair -> new EdgeEvent(
                        "mail", "a" + pair + padding, "b" + pair + padding, 1_700_000_000_000L, 1, EdgeEvent.Op.INSERT))
                .toList());
        killed.awaitReady().until("its store had written a table", this::hasTable);
        killed.kill();

        application.run("data").awaitReady();
        application.audit();
    }

    private PearProcess catchUp() throws Exception {
        PearProcess service = application.run("data").awaitReady();
        application.send(traffic.next(100));
        application.audit();
        return service;
    }

    private boolean hasTable() throws IOException {
        try (Stream<Path> files = Files.list(sandbox.path("data/state/" + application.id() + "/1_0/rocksdb/graphs"))) {
            return files.anyMatch(
                    file -> file.toString().endsWith(".sst") && file.toFile().length() > 1 << 20);
        }
    }
}
