package org.pearstreams.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.app.cli.Replays.DAY;
import static org.pearstreams.app.cli.Replays.START;
import static org.pearstreams.app.cli.Replays.hijacked;
import static org.pearstreams.app.cli.Replays.hourly;
import static org.pearstreams.app.cli.Replays.replay;
import static org.pearstreams.app.cli.Replays.traffic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pearstreams.app.cli.Replays.Result;

class ReplayPageTest {
    @TempDir
    Path folder;

    @Test
    void anIncidentIsOnTheTimelineAndHasItsEvidence() throws IOException {
        String page = page(csv("src,dst,ts", hijacked("ann")));

        assertThat(page)
                .containsSubsequence(
                        "<h1>Incidents in events.csv</h1>",
                        "1 incident opened",
                        "until 2024-01-29",
                        "band learning",
                        "href=\"#incident-1\"",
                        "<article id=\"incident-1\"><h3>&quot;ann&quot; ",
                        "Opened 2024-02-10",
                        "Of its kind, ",
                        "<bdi>ann</bdi>",
                        "Writes to strangers",
                        "&quot;ann&quot; wrote to ",
                        "All to or from &quot;ann&quot;: <b>up to 60 in 12 hours")
                .doesNotContain(folder.toString(), "<script", "http:", "https:", "{{");
    }

    @Test
    void theListingIsStillPrintedUnlessThePageTakesItsPlace() throws IOException {
        Path file = csv("src,dst,ts", traffic("ann"));
        String page = page(file);

        for (String flag : List.of("--json", "--alerts", "--skip-bad-rows")) {
            assertThat(replay(file, flag, "--html", out().toString()).out())
                    .isEqualTo(replay(file, flag).out());
            assertThat(out()).hasContent(page);
        }
        assertThat(String.join("\n", replay(file, "--html", "-").out())).isEqualToIgnoringNewLines(page);
        assertThat(replay(file, "--html", "-", "--json").status()).isEqualTo(2);
    }

    @Test
    void withNoIncidentOrNoEventItSaysSo() throws IOException {
        assertThat(page(csv("src,dst,ts", hourly(0, 3))))
                .contains("No incident opened", "is still learning", "Events: <b>up to 1 in")
                .doesNotContain("<article");
        assertThat(page(csv("src,dst,ts", hourly(0, 1).subList(0, 1)))).contains("Replayed 1 event.");
        assertThat(page(csv("src,dst,ts", List.of()))).contains("No incident opened", "Replayed 0 events");
    }

    @Test
    void idsStayText() throws IOException {
        List<String> rows = traffic("<script>{{cards}}$1").stream()
                .map(row -> row + ",\"\"\"><img src=x>\"")
                .toList();

        assertThat(page(csv("src,dst,ts,graph", rows)))
                .contains("<bdi>&lt;script&gt;{{cards}}$1</bdi>", "&quot;&gt;&lt;img src=x&gt;")
                .doesNotContain("<script", "<img");
    }

    @Test
    void aStrayTimeDoesNotSqueezeTheTimeline() throws IOException {
        List<String> rows = traffic("ann");
        rows.add("a,b,1000000000");

        assertThat(page(csv("src,dst,ts", rows))).contains("far from the rest").doesNotContain("<span>2001-");
    }

    @Test
    void thousandsOfIncidentsInManyGraphsMakeABoundedPage() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int graph = 0; graph < 25; graph++) {
            for (int minute = 0; minute < 36 * 60; minute += 30) {
                rows.add("a,b," + (START + 60L * minute) + ",1,g" + graph);
            }
            for (int i = 0; i < 80; i++) {
                rows.add("s" + i + ",r" + i + "," + (START + 3 * DAY / 2 + 60L * i) + "," + (500 + i) + ",g" + graph);
            }
        }
        Result result = replay(csv("src,dst,ts,count,graph", rows), "--html", out().toString());
        String page = Files.readString(out());

        assertThat(result.out()).hasSize(2000);
        assertThat(page).contains("the 300 most severe of 2,000 incidents", "Not drawn: 5 more graphs");
        assertThat(Stream.of("<article", "<section").map(tag -> count(page, tag)))
                .containsExactly(300L, 20L);
        assertThat(count(page, "<br>[^<]*(sent|exchanged|received) ")).isEqualTo(count(page, "<li>"));
        assertThat(page.length()).isLessThan(2_000_000);
    }

    @Test
    void aBadPathFailsBeforeTheFileIsRead() throws IOException {
        Path file = csv("src,dst,ts", traffic("ann"));

        for (Path bad : List.of(folder.resolve("absent/page.html"), folder)) {
            Result result = replay(file, "--html", bad.toString());
            assertThat(result.status()).isOne();
            assertThat(result.err().lines()).singleElement().asString().contains("cannot write");
        }
        assertThat(replay(file, "--html", file.toString()).err()).contains("would replace it");
        assertThat(file).content().startsWith("src,dst,ts");
    }

    @Test
    void aFailedReplayLeavesAnOlderPageAsItWas() throws IOException {
        Files.writeString(out(), "older");
        Path file = csv("src,dst,ts", List.of("a,b," + START, "a,b,never"));

        assertThat(replay(file, "--html", out().toString()).status()).isOne();
        assertThat(out()).hasContent("older");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    private String page(Path file) throws IOException {
        Result result = replay(file, "--html", out().toString());
        assertThat(result.status()).as(result.err()).isZero();
        return Files.readString(out());
    }

    private Path out() {
        return folder.resolve("page.html");
    }

    private Path csv(String header, List<String> rows) throws IOException {
        return Files.write(
                folder.resolve("events.csv"),
                Stream.concat(Stream.of(header), rows.stream()).toList());
    }

    private static long count(String page, String pattern) {
        return Pattern.compile(pattern).matcher(page).results().count();
    }
}
