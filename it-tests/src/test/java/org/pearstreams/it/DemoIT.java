package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pearstreams.app.broker.Ports;

class DemoIT {
    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    @Test
    void itFitsAPatternFindsWhatItPlantedAndLeavesNothingBehind() throws Exception {
        int port = Ports.free();
        PearProcess demo = sandbox.pear("demo", "--http-port", "" + port);
        demo.until("the last incident", () -> demo.output().contains("planted incidents"));
        assertThat(demo.output())
                .containsSubsequence(
                        demo.url("/").toString(),
                        "synthetic",
                        "fitted",
                        "two strangers",
                        "found    heavy",
                        "a ring",
                        "found",
                        "a flood",
                        "found    burst",
                        "found 3 of 3");
        assertThat(demo.get("/api/graphs/demo/alerts?kind=burst").body()).contains("\"sender\"");
        double events = demo.metric("pear_events_total");
        demo.until("more traffic", () -> demo.metric("pear_events_total") > events);

        assertThat(demo.stop()).isZero();
        assertThat(demo.log().lines()).hasSize(1);
        assertThat(Ports.isFree(port)).isTrue();
        assertThat(sandbox.path("tmp")).isEmptyDirectory();
    }

    @Test
    void itReplaysAFileAndKeepsANamedDirectory() throws Exception {
        Files.writeString(sandbox.path("calls.csv"), "src,dst\nann,bo\nbo,ann\nbo,cy\n");
        PearProcess demo = sandbox.pear(
                "demo",
                "calls.csv",
                "--http-port",
                "" + Ports.free(),
                "--data-dir",
                "kept",
                "--set",
                "pear.run.interval=500ms");
        demo.until("the run", () -> demo.output().contains("3 events, 3 nodes, 2 pairs"));
        assertThat(demo.get("/api/graphs/default/pair?src=ann&dst=bo").body()).contains("\"observedWeight\":2");
        assertThat(demo.output()).doesNotContain("synthetic", "planted");
        demo.kill();
        assertThat(sandbox.path("kept")).isNotEmptyDirectory();
    }

    @Test
    void aMissingFileIsOneLineBeforeAnythingStarts() {
        PearProcess demo = sandbox.pear("demo", "absent.csv", "--http-port", "0");
        assertThat(demo.awaitExit()).isEqualTo(1);
        assertThat(demo.log().lines()).singleElement().asString().contains("absent.csv", "no such file");
    }

    @Test
    void aPortInUseIsOneLine() throws IOException {
        try (ServerSocket taken = Ports.hold(Ports.free())) {
            PearProcess demo = sandbox.pear("demo", "--http-port", "" + taken.getLocalPort());
            assertThat(demo.awaitExit()).isEqualTo(1);
            assertThat(demo.log().lines())
                    .singleElement()
                    .asString()
                    .contains("" + taken.getLocalPort(), "--http-port");
            assertThat(sandbox.path("tmp")).isEmptyDirectory();
        }
    }
}
