package org.pearstreams.engine.internal.detect;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.pearstreams.core.anomaly.BurstParameters;
import org.pearstreams.core.anomaly.Bursts;
import org.pearstreams.core.anomaly.Bursts.Role;
import org.pearstreams.core.anomaly.Wording;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.core.io.Durations;
import org.pearstreams.engine.internal.output.Json;
import org.pearstreams.engine.internal.settings.Setting;
import org.pearstreams.engine.internal.settings.SettingValues;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A pair, sender or receiver far above its own recent rate. A meeting counts once for each who joins it. */
final class BurstDetector implements Detector {
    private static final BurstParameters USUAL = BurstParameters.DEFAULTS;
    private static final Setting<Double> THRESHOLD = Setting.between(
            "pear.burst.threshold",
            USUAL.threshold(),
            0,
            Double.POSITIVE_INFINITY,
            "A burst alert opens at this score.");
    private static final Setting<Duration> FAST =
            Setting.duration("pear.burst.fast", Durations.format(USUAL.fast()), "Half-life of the present rate.");
    private static final Setting<Duration> SLOW =
            Setting.duration("pear.burst.slow", Durations.format(USUAL.slow()), "Half-life of the usual rate.");

    static final DetectorType TYPE = new DetectorType(
            "burst", List.of(THRESHOLD, FAST, SLOW), (graph, pattern, settings) -> new BurstDetector(graph, settings));

    private final LiveGraph graph;
    private final Bursts bursts;
    private final Scale scale;
    private final String halfLives;

    /** The mean life of the present rate, and so the span that its count covers. */
    private final long spanMillis;

    private BurstDetector(LiveGraph graph, SettingValues settings) {
        BurstParameters parameters =
                new BurstParameters(settings.get(FAST), settings.get(SLOW), settings.get(THRESHOLD));
        this.graph = graph;
        bursts = new Bursts(parameters);
        // The score grows with the count itself, and not with its logarithm.
        scale = new Scale(parameters.threshold(), parameters.threshold() / 4, 10, 2);
        halfLives = FAST.name() + "=" + Durations.format(parameters.fast()) + " and " + SLOW.name() + "="
                + Durations.format(parameters.slow());
        spanMillis = Math.round(parameters.fast().toMillis() / Math.log(2));
    }

    @Override
    public Scale scale() {
        return scale;
    }

    @Override
    public List<Signal> inserted(Insert insert) {
        List<Signal> signals = new ArrayList<>(0);
        if (insert.windowStart() != EdgeEvent.NO_TIME) {
            bursts.clearIdle(insert.edge(), insert.sender(), insert.receiver(), insert.windowStart());
        }
        if (!insert.amongRecipients()) {
            count(Role.SENDER, insert.sender(), insert, signals);
            count(Role.RECEIVER, insert.receiver(), insert, signals);
        }
        count(Role.PAIR, insert.edge(), insert, signals);
        return signals;
    }

    @Override
    public List<List<String>> subjectsOfPair(int edge) {
        return List.of(subject(Role.PAIR, edge));
    }

    @Override
    public List<List<String>> subjectsOfNode(int node) {
        return List.of(subject(Role.SENDER, node), subject(Role.RECEIVER, node));
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public String learnedUnder() {
        return halfLives;
    }

    @Override
    public void writeGraph(Packer out) {
        bursts.writeClock(out.space(Bursts.CLOCK_BYTES));
    }

    @Override
    public void readGraph(Unpacker in) {
        bursts.readClock(in.buffer());
    }

    @Override
    public void writePair(int edge, Packer out) {
        bursts.writePair(edge, out.space(bursts.pairBytes(edge)));
    }

    @Override
    public void readPair(int edge, Unpacker in) {
        bursts.readPair(edge, in.buffer());
    }

    @Override
    public void forgetPair(int edge) {
        bursts.clearPair(edge);
    }

    @Override
    public void writeNode(int node, Packer out) {
        bursts.writeNode(node, out.space(bursts.nodeBytes(node)));
    }

    @Override
    public void readNode(int node, Unpacker in) {
        bursts.readNode(node, in.buffer(), in.version() == 1);
    }

    @Override
    public void forgetNode(int node) {
        bursts.clearNode(node);
    }

    private void count(Role role, int id, Insert insert, List<Signal> signals) {
        Bursts.Excess excess = bursts.count(role, id, insert.ts(), insert.count(), scale.clears());
        if (excess != null) {
            List<String> subject = subject(role, id);

            Signal.Fading fading = new Signal.Fading(insert.count(), excess.recent(), spanMillis, excess.fadeMillis());
            signals.add(new Signal(
                    subject,
                    excess.level(),
                    role == Role.SENDER ? 0 : insert.gathering(),
                    fading,
                    episode -> explain(role, subject, excess, episode)));
        }
    }

    private List<String> subject(Role role, int id) {
        return role == Role.PAIR
                ? List.of(role.label(), graph.name(graph.source(id)), graph.name(graph.target(id)))
                : List.of(role.label(), graph.name(id));
    }

    /** It names its own time, so it stays true however late it is read. */
    private Signal.Explanation explain(Role role, List<String> subject, Bursts.Excess excess, Episode episode) {
        long span = episode.lastAt() - episode.openedAt() + spanMillis;
        String when = "the " + Wording.duration(Duration.ofMillis(span)) + " up to " + Json.time(episode.lastAt());
        return new Signal.Explanation(
                Wording.burst(role, subject, episode.events(), when, excess.usual() * span / spanMillis),
                Wording.burstEvidence(role, subject, excess.recent(), excess.usual()));
    }
}
