package org.pearstreams.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pearstreams.engine.internal.Host.DAY;
import static org.pearstreams.engine.internal.Host.HOUR;
import static org.pearstreams.engine.internal.Host.MINUTE;
import static org.pearstreams.engine.internal.Host.START;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.budget.Measure;
import org.pearstreams.engine.internal.detect.Blame;
import org.pearstreams.engine.internal.detect.Detector;
import org.pearstreams.engine.internal.detect.DetectorType;
import org.pearstreams.engine.internal.detect.Insert;
import org.pearstreams.engine.internal.detect.Scale;
import org.pearstreams.engine.internal.detect.Signal;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.state.Column;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A new kind of alert is one class, and its line in the list. */
class ToyDetectorTest {
    /** A node that has sent very many events. */
    static final class Chatterbox implements Detector {
        static final Setting<Integer> EVENTS =
                Setting.integer("pear.chatterbox.events", 100, 1, 1_000_000, "An alert opens at this many.");
        static final DetectorType TYPE = new DetectorType(
                "chatterbox",
                List.of(EVENTS),
                (graph, pattern, settings) -> new Chatterbox(graph, settings.get(EVENTS)));

        private static final Measure CHATTER = new Measure("chatter", 0.1, 5, Measure.Rule.URGENT);

        private final LiveGraph graph;
        private final Scale scale;
        private final Column sent = new Column();

        Chatterbox(LiveGraph graph, int events) {
            this.graph = graph;
            this.scale = new Scale(events, events, 2, 2);
        }

        @Override
        public Scale scale() {
            return scale;
        }

        @Override
        public List<Measure> measures() {
            return List.of(CHATTER);
        }

        @Override
        public List<Signal> inserted(Insert insert) {
            long total = sent.get(insert.sender()) + insert.count();
            sent.set(insert.sender(), total);
            String name = graph.name(insert.sender());
            return List.of(new Signal(
                    List.of(name),
                    (double) total,
                    0,
                    null,
                    Blame.on(CHATTER, List.of(name), ""),
                    episode -> new Signal.Explanation(Text.quoted(name) + " sent " + total, Map.of("node", name))));
        }

        @Override
        public List<List<String>> subjectsOfNode(int node) {
            return List.of(List.of(graph.name(node)));
        }

        @Override
        public void writeNode(int node, Packer out) {
            out.number(sent.get(node));
        }

        @Override
        public void readNode(int node, Unpacker in) {
            sent.set(node, in.number());
        }

        @Override
        public void forgetNode(int node) {
            sent.set(node, 0);
        }
    }

    private final Host host = new Host();

    @BeforeEach
    void register() {
        host.send("bo", "cy", START, 1);
        host.kinds.add(Chatterbox.TYPE);
        host.restart("pear.chatterbox.events=5");
        host.send("ann", "bo", START, 3);
        host.restart();
        host.send("ann", "bo", START + MINUTE, 2);
    }

    @Test
    void itsStateOutlastsARestartAndItsAlertsHaveTheWholeLifeCycle() {
        host.send("ann", "bo", START + HOUR, 1);
        host.run();
        host.send(new EdgeEvent("default", "ann", "bo", START, EdgeEvent.ALL, EdgeEvent.Op.DELETE));

        assertThat(host.history("chatterbox ann"))
                .allMatch(alert -> alert.get("openedAt").asText().equals(Json.time(START + MINUTE)))
                .extracting(alert -> alert.get("reason").asText())
                .containsExactly("\"ann\" sent 5", "\"ann\" sent 6", "The node is gone. Before that: \"ann\" sent 6");
    }

    @Test
    void itOpensAnIncident() {
        assertThat(host.incidents)
                .extracting(incident -> incident.get("title").asText())
                .containsExactly("\"ann\" sent 5");
    }

    @Test
    void aVersionThatDoesNotKnowItKeepsItsAlertsAndGoesOn() {
        host.kinds.remove(Chatterbox.TYPE);
        host.restart();
        host.send("ann", "bo", START + HOUR, 1);
        host.pass(30 * DAY);
        assertThat(host.engine.view().events()).isEqualTo(4);

        host.kinds.add(Chatterbox.TYPE);
        host.restart();
        assertThat(host.open("chatterbox")).singleElement().matches(alert -> alert.names("ann"));
        assertThat(host.history("chatterbox ann")).hasSize(1);
    }
}
