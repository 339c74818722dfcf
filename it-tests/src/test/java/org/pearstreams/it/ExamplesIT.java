package org.pearstreams.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.pearstreams.it.Patience.waitFor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.output.Json;

/** Runs the manual's examples as they are printed, but for the broker's address and the topics' names. */
class ExamplesIT {
    private static final Path ROOT = Path.of(System.getProperty("pear.root"));

    @RegisterExtension
    final Sandbox sandbox = new Sandbox();

    private final List<EdgeEvent> events = new Traffic("default", 240).next(8000);

    @BeforeEach
    void layOutAClone() throws IOException {
        Files.createSymbolicLink(sandbox.path("pear"), ROOT.resolve("pear"));
        Files.createSymbolicLink(sandbox.path("streams-app"), ROOT.resolve("streams-app"));
        Stream<String> rows =
                events.stream().map(event -> event.src() + "," + event.dst() + "," + Json.time(event.ts()));
        Files.write(
                sandbox.path("mail.csv"),
                Stream.concat(Stream.of("src,dst,ts"), rows).toList());
    }

    @Test
    void theFileCommandsWriteWhatThePageSays() throws Exception {
        String script = blocks("docs/cli.md", "sh").get(0);

        succeed(script);

        List<String> written = Pattern.compile("(?:-o|--html|--save-model) (\\S+)")
                .matcher(script)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(written)
                .isNotEmpty()
                .allSatisfy(name -> assertThat(sandbox.path(name)).isNotEmptyFile());
        for (String name : List.of("weights.csv", "pairs.csv", "communities.csv")) {
            assertThat(page("docs/cli.md"))
                    .contains("`" + Files.readAllLines(sandbox.path(name)).get(0) + "`");
        }
    }

    @Test
    void theLibraryExampleFindsItsPlantedPair() throws Exception {
        Files.writeString(
                sandbox.path("Weights.java"), blocks("docs/library.md", "java").get(0));

        assertThat(succeed(javaCommand("docs/library.md", 0))).contains("layers", "[mallory, trent]");
    }

    @Test
    void theReplayExamplePrintsABurst() throws Exception {
        String time = Json.time(events.get(events.size() - 1).ts());
        Files.write(
                sandbox.path("mail.csv"), Collections.nCopies(200, "mallory,trent," + time), StandardOpenOption.APPEND);
        Files.writeString(
                sandbox.path("Alarms.java"), blocks("docs/library.md", "java").get(1));

        assertThat(succeed(javaCommand("docs/library.md", 1))).contains(time + " burst [sender, mallory]");
    }

    @Test
    void theJavaSubscriberPrintsAnAlert() throws Exception {
        Application application = new Application(sandbox, Brokers.any());
        PearProcess service = application.run("data");
        application.send(events);
        application.send(
                List.of(new EdgeEvent("default", "mallory", "trent", Traffic.START, 5000, EdgeEvent.Op.INSERT)));
        service.awaitReady();
        Files.writeString(
                sandbox.path("Alerts.java"),
                aimed(blocks("docs/topics.md", "java").get(0), application));

        Process subscriber = shell("exec " + aimed(javaCommand("docs/topics.md", 0), application));

        service.until("the subscriber printed the alert", () -> {
            assertThat(subscriber.isAlive()).as(output()).isTrue();
            return output().contains("[\"default\",\"heavy\",\"mallory\",\"trent\"] \"5,000 events");
        });
    }

    @Test
    void kcatSendsAndReadsWhatThePageShows() throws Exception {
        assumeTrue(shell("command -v kcat").waitFor() == 0, "kcat is not installed");
        Application application = new Application(sandbox, Brokers.any());
        application.run("data").awaitReady();
        List<String> commands = blocks("docs/topics.md", "sh");

        succeed(aimed(commands.get(0), application));

        String shown = blocks("docs/topics.md", "text").get(0);
        waitFor("the weighted edge")
                .untilAsserted(() ->
                        assertThat(succeed(aimed(commands.get(1), application))).contains(shown));
    }

    private static String aimed(String example, Application application) {
        return example.replace("127.0.0.1:9092", Brokers.any()).replace("pear-", application.id() + "-");
    }

    private static String page(String name) throws IOException {
        return Files.readString(ROOT.resolve(name));
    }

    private static List<String> blocks(String name, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(page(name))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static String javaCommand(String name, int index) throws IOException {
        return Pattern.compile("`(java -cp [^`]+)`")
                .matcher(page(name))
                .results()
                .toList()
                .get(index)
                .group(1);
    }

    private String succeed(String script) throws IOException, InterruptedException {
        Process process = shell(script);
        assertThat(process.waitFor(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS))
                .as(output())
                .isTrue();
        assertThat(process.exitValue()).as(output()).isZero();
        return output();
    }

    private Process shell(String script) throws IOException {
        ProcessBuilder shell =
                new ProcessBuilder("sh", "-ec", script).directory(sandbox.root().toFile());
        shell.environment()
                .merge(
                        "PATH",
                        Path.of(System.getProperty("java.home"), "bin").toString(),
                        (path, java) -> java + ":" + path);
        shell.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
        Process process = shell.redirectErrorStream(true)
                .redirectOutput(sandbox.path("shell.out").toFile())
                .start();
        sandbox.keep(() -> process.destroyForcibly().waitFor());
        return process;
    }

    private String output() throws IOException {
        return Files.readString(sandbox.path("shell.out"));
    }
}
