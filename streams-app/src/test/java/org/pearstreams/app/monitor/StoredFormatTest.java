package org.pearstreams.app.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.pearstreams.app.records.Origin;
import org.pearstreams.app.records.Routed;
import org.pearstreams.app.records.Topic;
import org.pearstreams.core.PearException;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.synthetic.Traffic;
import org.pearstreams.engine.internal.GraphView;
import org.pearstreams.engine.internal.alerts.OpenAlert;
import org.pearstreams.engine.internal.answers.Action;
import org.pearstreams.engine.internal.answers.Mute;
import org.pearstreams.engine.internal.answers.Remark;
import org.pearstreams.engine.internal.answers.Scope;
import org.pearstreams.engine.internal.run.LastRun;
import org.pearstreams.engine.internal.store.GraphStore;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Section;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * Holds every release to the bytes that earlier ones stored. A released fixture is never written again: a new format
 * version adds its own, with {@code -Dtest=StoredFormatTest -Dpear.fixture.write=FILE}.
 */
class StoredFormatTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String WINDOW = "pear.window=30d";
    private static final List<EdgeEvent> EVENTS = new Traffic(160, 7, Rig.START - 6 * Rig.DAY).next(6000);

    @Test
    void version1OpensWhole() throws IOException {
        Rig rig = restored();

        assertThat(rig.read(GraphView::events)).isEqualTo(6003);
        assertThat(rig.<Integer>read(view -> view.live().edgeCount()))
                .isEqualTo(Rig.snapshot(EVENTS).edgeCount() + 1);
        assertThat(Rig.expected(EVENTS)).allSatisfy((pair, weights) -> {
            int edge = rig.read(view -> view.live().edge(pair.get(0), pair.get(1)));
            assertThat(rig.<Long>read(view -> view.live().weight(edge))).isEqualTo(weights.get(0));
            assertThat(rig.<Integer>read(view -> view.predictedWeight(edge))).isPositive();
        });
        assertThat(rig.<List<OpenAlert>>read(view -> view.openAlerts("heavy")))
                .extracting(OpenAlert::subject)
                .contains(List.of("x", "ü"));
        assertThat(rig.<Double>read(
                        view -> view.score(view.live().edge("x", "ü")).score()))
                .isGreaterThan(3);
        assertThat(rig.<LastRun>read(GraphView::lastRun).usable()).isTrue();

        rig.run();
        assertThat(rig.count(Topic.WEIGHTED_EDGES)).isZero();
        assertThat(rig.<List<OpenAlert>>read(view -> view.openAlerts("burst")))
                .extracting(OpenAlert::subject)
                .contains(List.of("sender", "x"));

        rig.insert("new", "comer", Rig.START + 40 * Rig.DAY, 1);
        rig.run();
        assertThat(rig.<Integer>read(view -> view.live().edgeCount())).isEqualTo(1);
    }

    @Test
    void aMigrationThatIsCutShortAtEachStepLosesNothing() throws IOException {
        Rig rig = restored();
        Rig straight = restored();
        straight.pass(Duration.ZERO);
        straight.finish();
        GraphStore store = new GraphStore(rig.store, "default");
        int restarts = 0;
        for (; !store.isEmpty(Section.PAIR); restarts++) {
            rig.pass(Duration.ZERO);
            for (int step = 0; step < 90; step++) {
                rig.step();
            }
            // Pairs come, change and go on both sides of the move.
            EdgeEvent event = EVENTS.get(97 * restarts);
            for (Rig each : List.of(rig, straight)) {
                each.insert(event.src(), "new" + restarts, Rig.START, 2);
                each.delete(event.src(), event.dst(), restarts % 2 == 0 ? 1 : EdgeEvent.ALL);
            }
            rig.restart(WINDOW);
            assertThat(pairs(rig)).isEqualTo(pairs(straight));
        }

        assertThat(restarts).isGreaterThan(5);
        assertThat(store.isEmpty(Section.NODE)).isTrue();
    }

    @Test
    void aRepartitionRecordOfVersion1IsRead() {
        byte[] key = {'g'};
        Routed routed = Routed.fromBytes(key, HEX.parseHex("010703616e6e02c3bce807028001"));

        assertThat(routed)
                .isEqualTo(new Routed.Event(
                        new Change(new EdgeEvent("g", "ann", "ü", 1000, 3, EdgeEvent.Op.DELETE), true, false),
                        new Origin(Origin.UNKNOWN_LOG, 2, 128, 0)));
        assertThat(Routed.fromBytes(key, routed.toBytes(new Packer()))).isEqualTo(routed);
    }

    /** That release refuses any value past version 1, and reads a graph's progress before it writes to it. */
    @Test
    void theFirstReleaseWouldRefuseEveryGraphAndEventThatThisOneHasTouched() throws IOException {
        Rig rig = restored();
        rig.pass(Duration.ZERO);
        rig.stored();
        Routed event = new Routed.Event(new Change(EVENTS.get(0), true, false), new Origin(Rig.LOG, 0, 0, 0));

        assertThat(new GraphStore(rig.store, "default").read(Section.PROGRESS).version())
                .isGreaterThan(1);
        assertThat(List.of(event, new Routed.WakeUp())).allMatch(routed -> routed.toBytes(new Packer())[0] > 1);
    }

    @Test
    void aNewerVersionIsRefusedInPlainWords() throws IOException {
        Rig rig = restored();
        rig.stored().values().iterator().next()[0] = 3;

        assertThatThrownBy(() -> rig.restart(WINDOW))
                .isInstanceOf(PearException.class)
                .hasMessageContainingAll("format version 3", "newer release");
    }

    @Test
    void theFixturesStoryUsesEverySection() throws IOException {
        Rig rig = new Rig(WINDOW);
        rig.send(EVENTS);
        rig.insert("x", "ü", Rig.START, 50_000);
        rig.insert("gone", "again", Rig.START, 50_000);
        rig.run();
        rig.delete("gone", "again", EdgeEvent.ALL);
        rig.run();
        // Those incidents pass, and the next cannot be sent.
        Traffic later = new Traffic(160, 7, Rig.START);
        rig.send(later.next(6000));
        rig.monitors.incidentGate().shut("denied");
        rig.insert("flooder", "flooded", later.now(), 5_000_000);
        rig.act(Action.adding(
                new Mute("m", new Scope.Node("backup"), null, Mute.AT_ONCE, Mute.FOR_GOOD, Remark.none(rig.now))));
        List<String> lines = new ArrayList<>();
        rig.stored().forEach((key, value) -> lines.add(HEX.formatHex(key) + " " + HEX.formatHex(value)));

        assertThat(lines.stream()
                        .map(line -> Unpacker.key(HEX.parseHex(line.split(" ", 2)[0])))
                        .map(key -> {
                            key.text();
                            return key.number();
                        })
                        .distinct())
                // All but the two of version 1, that for a rebuild, and the stamp that a local copy goes by.
                .hasSize(Section.values().length - 4);
        if (System.getProperty("pear.fixture.write") != null) {
            try (OutputStream out =
                    new GZIPOutputStream(Files.newOutputStream(Path.of(System.getProperty("pear.fixture.write"))))) {
                out.write(String.join("\n", lines).getBytes(UTF_8));
            }
        }
    }

    private static Map<List<String>, List<Long>> pairs(Rig rig) {
        return rig.read(view -> {
            LiveGraph live = view.live();
            return IntStream.range(0, live.edgeLimit())
                    .filter(live::contains)
                    .boxed()
                    .collect(Collectors.toMap(
                            edge -> List.of(live.name(live.source(edge)), live.name(live.target(edge))),
                            edge -> List.of(live.weight(edge), (long) live.commonNeighbors(edge), (long)
                                    view.predictedWeight(edge))));
        });
    }

    private static Rig restored() throws IOException {
        Rig rig = new Rig();
        try (InputStream in = new GZIPInputStream(StoredFormatTest.class.getResourceAsStream("/store-v1.hex.gz"))) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .forEach(entry -> rig.store.put(HEX.parseHex(entry[0]), HEX.parseHex(entry[1])));
        }
        rig.now += Duration.ofMinutes(1).toMillis();
        rig.restart(WINDOW);
        return rig;
    }
}
