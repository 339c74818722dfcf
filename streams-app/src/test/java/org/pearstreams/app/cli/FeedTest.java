package org.pearstreams.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.service.Delivery;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.internal.field.Change;

class FeedTest {
    private final StringWriter err = new StringWriter();
    private final List<Change> events = new ArrayList<>();
    private final List<Change> sent = new ArrayList<>();

    @Test
    void disorderIsToldOnceAndBeforeTheSending() {
        add("a", 100, Op.INSERT);
        add("a", 1, Op.INSERT);
        Feed feed = feed(null, 0);
        feed.check(events::forEach);
        String warning = err.toString();
        feed.sendTo(sent::add);

        assertThat(warning).contains("graph \"a\"", "1 of 2 events, by up to 5d", "pear.window", "--sort sends");
        assertThat(err).hasToString(warning);
        assertThat(sent).isEqualTo(events);
    }

    @Test
    void graphsInOrderMayBeOutOfOrderAsOne() {
        add("a", 100, Op.INSERT);
        add("b", 99, Op.INSERT);
        feed(null, 0).sendTo(sent::add);
        assertThat(err.toString()).isEmpty();

        feed("all", 0).sendTo(sent::add);
        assertThat(err.toString()).contains("graph \"all\"", "by up to 1h");
    }

    @Test
    void manyGraphsAreSummedUp() {
        for (int graph = 1; graph <= 8; graph++) {
            add("g" + graph, graph, Op.INSERT);
            add("g" + graph, 0, Op.INSERT);
        }
        feed(null, 0).sendTo(sent::add);

        assertThat(err.toString().lines()).hasSize(7);
        assertThat(err.toString()).contains("\"g8\"", "3 events in the other graphs, by up to 3h");
    }

    @Test
    void sortingIsNotOfferedWhereItWouldDoHarm() {
        add("a", 100, Op.INSERT);
        add("a", 1, Op.INSERT);
        feed(null, 1).sendTo(sent::add);
        add("a", 1, Op.DELETE);
        feed(null, 0).sendTo(sent::add);

        assertThat(err.toString())
                .contains("Do not add --sort", "--sort cannot help")
                .doesNotContain("--sort sends");
    }

    @Test
    void aSkipMayReachTheEndButNotPassIt() {
        add("a", 1, Op.INSERT);
        feed(null, 1).sendTo(sent::add);

        assertThat(sent).isEmpty();
        assertThatThrownBy(() -> feed(null, 2).check(events::forEach))
                .hasMessage("--skip 2 is past the end of mail.csv, which has 1 event");
    }

    @Test
    void doubtGivesOneSkipThatLosesNothingAndOneThatRepeatsNothing() {
        assertThat(new SendSummary("edges", 1000, new Delivery(200, 30, 4)).partial("the same"))
                .contains(
                        "Of the next 34, it confirmed 30",
                        "--skip 1200 loses none but may repeat up to 34",
                        "--skip 1234 repeats none but may lose up to 4");
    }

    private void add(String graph, long hour, Op op) {
        events.add(new Change(
                new EdgeEvent(graph, "ann", "bo", Duration.ofHours(hour).toMillis(), 1, op), true, false));
    }

    private Feed feed(@Nullable String graph, long skip) {
        return new Feed("mail.csv", events::forEach, graph, skip, Double.POSITIVE_INFINITY, new PrintWriter(err));
    }
}
