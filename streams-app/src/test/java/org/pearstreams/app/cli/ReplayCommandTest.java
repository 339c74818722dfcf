package org.pearstreams.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.app.cli.Replays.DAY;
import static org.pearstreams.app.cli.Replays.START;
import static org.pearstreams.app.cli.Replays.hijacked;
import static org.pearstreams.app.cli.Replays.hourly;
import static org.pearstreams.app.cli.Replays.replay;
import static org.pearstreams.app.cli.Replays.traffic;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.app.cli.Replays.Result;
import org.pearstreams.engine.internal.output.Json;

class ReplayCommandTest {
    @TempDir
    Path folder;

    @Test
    void eachIncidentIsOneLineAndAYoungGraphSaysThatItIsLearning() throws IOException {
        Result result = replay(csv(traffic("ann")));

        assertThat(result.out()).hasSize(2).isSorted();
        assertThat(result.out().get(0))
                .matches("2024-01-04T00:0\\S+  severity \\d\\.\\d  resolved  \"ann\" sent .*  \\[alerts: 1 burst]");
        assertThat(result.out().get(1)).startsWith("2024-01-11T00:0").contains("  open  ");
        assertThat(result.err())
                .contains("2 incidents opened; 1 still open", "is still learning", "more days", "only bursts");
    }

    @Test
    void aGraphThatHasLearnedSetsItsIncidentsAgainstTheBudget() throws IOException {
        Path file = csv(hijacked("ann"));
        Result result = replay(file, "--set", "pear.incident.budget=2");

        assertThat(result.out()).singleElement().asString().contains("2024-02-10", "\"ann\"", "1 strangers");
        assertThat(result.err())
                .contains("until 2024-01-29", "1 incident in 3.1 weeks: 0.32 a week, against a budget of 2 a week");
        assertThat(replay(file, "--set", "pear.detect=burst").err())
                .contains("the graph opened 0 incidents in 7.1 weeks");
    }

    @Test
    void jsonHasTheIncidentsValuesInOrderAndNoTombstones() throws IOException {
        List<String> rows = traffic("ann");
        rows.addAll(hourly(11, 120));

        assertThat(replay(csv(rows), "--json").out().stream().map(line -> Json.object(line.getBytes(UTF_8))))
                .allMatch(json -> json.has("title"))
                .extracting(json -> json.get("status").asText())
                .startsWith("open")
                .containsSubsequence("resolved", "open")
                .endsWith("resolved");
    }

    @Test
    void withAlertsEachEpisodeIsOneLineInOrderOfOpening() throws IOException {
        Result result = replay(csv(traffic("ann")), "--alerts");

        assertThat(result.out()).hasSize(2).isSorted();
        assertThat(result.out().get(0))
                .matches(
                        "2024-01-04T00:0\\S+  2024-01-04T[0-9:]{8}Z  burst  sender ann  peak \\d+\\.\\d  No longer unusual: .*ann.*");
        assertThat(result.out().get(1)).startsWith("2024-01-11T00:0").contains("still open");
        assertThat(result.err()).contains("replayed 640 events", "2 alerts opened (2 burst); 1 still open");
    }

    @Test
    void jsonHasTheAlertsValuesAndNoTombstones() throws IOException {
        List<String> rows = traffic("ann");
        rows.addAll(hourly(11, 30));

        Result result = replay(csv(rows), "--json", "--alerts");

        assertThat(result.out().stream().map(line -> Json.object(line.getBytes(UTF_8))))
                .allMatch(json -> json.has("openedAt"))
                .extracting(json -> json.get("status").asText())
                .startsWith("open")
                .endsWith("cleared");
    }

    @Test
    void aShuffledFileAndAPipeGiveTheSameAlerts() throws IOException {
        List<String> rows = traffic("ann");
        List<String> ordered = replay(csv(rows), "--json").out();
        Collections.shuffle(rows, new Random(1));
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(Files.readAllBytes(csv(rows))));
        try {
            Result piped = replay(Path.of("-"), "--json");

            assertThat(piped.out()).isNotEmpty().isEqualTo(ordered);
            assertThat(piped.err()).contains("standard input has", "out of time order, so it is sorted");
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void withDeletesTheOrderStaysAndWhatIsLeftOutIsCounted() throws IOException {
        List<String> rows = new ArrayList<>(List.of("src,dst,ts,op,graph"));
        hourly(5, 10).forEach(row -> rows.add(row + ",insert,g"));
        rows.addAll(List.of(
                "a,b," + START + ",insert,g",
                "x,y," + (START + 10 * DAY) + ",insert,g",
                "a,b,,delete,g",
                "x,z," + (START + 10 * DAY) + ",insert,g",
                "a,a," + START + ",insert,g",
                "a,b,2999-01-01T00:00:00Z,insert,g",
                "a,b," + START + ",insert,h"));

        Result result = replay(
                write("ops.csv", rows),
                "--window",
                "2d",
                "--set",
                "pear.limit.pairs=1",
                "--set",
                "pear.limit.graphs=1");

        assertThat(result.err())
                .contains(
                        "1 event out of time order, but is replayed as it is",
                        "replayed 122 events",
                        "1 event from a node to itself",
                        "1 event too far in the future",
                        "1 event too late",
                        "1 event of new pairs",
                        "1 event of graphs beyond");
    }

    @Test
    void aRowWithNoTimeIsNamed() throws IOException {
        Path lines = write("a.jsonl", List.of("{\"src\":1,\"dst\":2,\"ts\":" + START + "}", "{\"src\":1,\"dst\":2}"));
        Path table = write("a.csv", List.of("src,dst", "a,b", "b,c"));

        assertThat(replay(lines).status()).isOne();
        assertThat(replay(lines).err()).contains("line 2: the row has no time", "--columns");
        assertThat(replay(lines, "--skip-bad-rows").err()).contains("skipped 1 bad row", "replayed 1 event");
        assertThat(replay(table).err()).contains("line 2: the row has no time");
        assertThat(replay(table, "--skip-bad-rows").status()).isOne();
    }

    @Test
    void aServicesWholeConfigFileAppliesAndFlagsWin() throws IOException {
        Path config = write(
                "pear.properties",
                List.of(
                        "bootstrap.servers=127.0.0.1:1",
                        "pear.http.port=0",
                        "pear.run.interval=1ms",
                        "pear.field.src=/a/id",
                        "pear.field.dst=b",
                        "pear.field.ts=/c",
                        "pear.time.zone=+02:00"));
        Path file = write(
                "a.jsonl",
                traffic("ann").stream()
                        .map(row -> row.split(",", -1))
                        .map(cells -> "{\"a\":{\"id\":\"%s\"},\"b\":\"%s\",\"c\":\"%s\"}"
                                .formatted(
                                        cells[0],
                                        cells[1],
                                        Json.time(1000 * Long.parseLong(cells[2]))
                                                .replace("Z", "")))
                        .toList());

        Result result = replay(file, "--config", config.toString());

        assertThat(result.out().get(0)).startsWith("2024-01-03T22:0");
        assertThat(result.err()).contains("a run every 3h");
        assertThat(replay(file, "--config", config.toString(), "--zone", "UTC").out())
                .isEqualTo(replay(csv(traffic("ann"))).out());
        assertThat(replay(csv(traffic("ann")), "--config", config.toString()).err())
                .contains("pear.field.src is for JSON");
    }

    @Test
    void theSettingsForUnitsLimitsAndAlertsApply() throws IOException {
        Path file = csv(traffic("ann"));

        assertThat(replay(file, "--set", "pear.burst.threshold=1e6").err()).contains("no incident opened");
        assertThat(replay(file, "--set", "pear.limit.id.bytes=2").status()).isOne();
        assertThat(replay(file, "--set", "pear.time.unit=millis").err()).contains("a run every 30s");
        assertThat(replay(file, "--set", "pear.time.unit=millis", "--time-unit", "auto")
                        .err())
                .contains("a run every 3h");
    }

    @Test
    void oneStrayTimeLeavesTheScheduleAlone() throws IOException {
        List<String> rows = hourly(0, 3);
        assertThat(replay(csv(rows)).err()).contains("a run every 1h");
        rows.add("a,b,1000000000");

        assertThat(replay(csv(rows)).err()).contains("a run every 1h");
    }

    @Test
    void runEverySetsHowManyRunsThereAre() throws IOException {
        List<String> rows = traffic("ann");

        assertThat(Stream.of("1d", "365d").map(span -> lastRun(rows, span))).containsExactly(11, 2);
    }

    @Test
    void allGraphsAreReplayedUnlessOneIsPicked() throws IOException {
        List<String> rows = new ArrayList<>(List.of("src,dst,ts,graph"));
        Stream.of("g", "h").forEach(graph -> traffic("ann").forEach(row -> rows.add(row + "," + graph)));
        Path file = write("graphs.csv", rows);

        assertThat(replay(file).out()).hasSize(4).isSorted().allMatch(line -> line.matches(".* in graph \"[gh]\": .*"));
        assertThat(replay(file).err()).contains("graph \"g\" is still learning", "graph \"h\" is still learning");
        assertThat(replay(file, "--graph", "h", "--alerts").out())
                .hasSize(2)
                .allMatch(line -> line.contains("ann in graph h"));
        assertThat(replay(file, "--graph", "i").err()).contains("no row is in the graph \"i\"");
    }

    @Test
    void idsStayPrintable() throws IOException {
        assertThat(replay(csv(traffic("\"a \u001b[2J\nb\""))).out())
                .hasSize(2)
                .noneMatch(line -> line.contains("\u001b"));
        assertThat(replay(csv(traffic("\"a \u001b[2J\nb\"")), "--alerts").out())
                .hasSize(2)
                .allMatch(line -> line.contains("sender \"a \\u001b[2J") && !line.contains("\u001b"));
    }

    @Test
    void flagsThatMeanNothingHereAreWrongUsage() throws IOException {
        Path file = csv(List.of());

        assertThat(replay(file).err()).contains("replayed 0 events");
        assertThat(Stream.of("--largest-component", "--run-every=0", "--bootstrap-server=127.0.0.1:1"))
                .allMatch(flag -> replay(file, flag).status() == 2);
    }

    private int lastRun(List<String> rows, String span) {
        try {
            List<String> out =
                    replay(csv(rows), "--json", "--alerts", "--run-every", span).out();
            return Json.object(out.get(out.size() - 1).getBytes(UTF_8))
                            .get("run")
                            .asInt()
                    + 1;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path csv(List<String> rows) throws IOException {
        return write(
                "events.csv",
                Stream.concat(Stream.of("src,dst,ts"), rows.stream()).toList());
    }

    private Path write(String name, List<String> lines) throws IOException {
        return Files.write(folder.resolve(name), lines);
    }
}
