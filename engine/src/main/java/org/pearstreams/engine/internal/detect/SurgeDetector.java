package org.pearstreams.engine.internal.detect;

import java.util.ArrayList;
import java.util.List;
import org.pearstreams.core.Text;
import org.pearstreams.core.anomaly.Wording;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.budget.Measure;
import org.pearstreams.engine.internal.contacts.Contact;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A sender or a pair far above its own rate for days. */
final class SurgeDetector implements Detector {
    static final DetectorType TYPE =
            new DetectorType("surge", List.of(), (graph, pattern, settings) -> new SurgeDetector(graph));

    private static final Measure SENDERS = new Measure("surge of a sender", 0.14, Excess.FLOOR, Measure.Rule.LEARNED);
    private static final Measure PAIRS = new Measure("surge of a pair", 0.06, Excess.FLOOR, Measure.Rule.LEARNED);

    private static final double TOLERANCE = 2;
    private static final double SENDER_ALLOWANCE = 4;
    private static final double PAIR_ALLOWANCE = 3;
    private static final double SENDER_MEMORY = 120;
    private static final double PAIR_MEMORY = 600;

    /** Most pairs never get this many events, and so need no count. */
    private static final int PAIR_STARTS_AFTER = 2;

    /** A busy subject's events are close without being one occasion, so its memory is a share of its usual gap. */
    private static final double SHARE_OF_A_GAP = 0.02;

    private final LiveGraph graph;
    private final Tallies senders = new Tallies(2 * Contact.DAY);
    private final Tallies pairs = new Tallies(3 * Contact.DAY);

    private SurgeDetector(LiveGraph graph) {
        this.graph = graph;
    }

    @Override
    public Scale scale() {
        return Excess.SCALE;
    }

    @Override
    public List<Measure> measures() {
        return List.of(SENDERS, PAIRS);
    }

    @Override
    public List<Signal> inserted(Insert insert) {
        Contact contact = insert.contact();
        insert.forEachNewEnd(this::forgetNode);
        List<Signal> signals = new ArrayList<>(0);
        if (!insert.amongRecipients()) {
            countSender(insert, signals);
        }
        if (contact.isFirst()) {
            forgetPair(insert.edge());
        } else if (insert.before() >= PAIR_STARTS_AFTER) {
            countPair(insert, signals);
        }
        return signals;
    }

    @Override
    public List<List<String>> subjectsOfPair(int edge) {
        return List.of(Phrases.pair(graph, edge));
    }

    @Override
    public List<List<String>> subjectsOfNode(int node) {
        return List.of(List.of("sender", graph.name(node)));
    }

    @Override
    public void writePair(int edge, Packer out) {
        pairs.write(edge, out);
    }

    @Override
    public void readPair(int edge, Unpacker in) {
        pairs.read(edge, in);
    }

    @Override
    public void forgetPair(int edge) {
        pairs.forget(edge);
    }

    @Override
    public void writeNode(int node, Packer out) {
        senders.write(node, out);
    }

    @Override
    public void readNode(int node, Unpacker in) {
        senders.read(node, in);
    }

    @Override
    public void forgetNode(int node) {
        senders.forget(node);
    }

    private void countSender(Insert insert, List<Signal> signals) {
        int sender = insert.sender();
        int time = insert.contact().time();
        Excess excess = count(senders, sender, insert, insert.contact().sinceSent(), SENDER_MEMORY, SENDER_ALLOWANCE);
        if (excess.matters()) {
            List<String> name = List.of(graph.name(sender));
            Blame blame = new Blame(
                    SENDERS,
                    name,
                    () -> new Blame.Cast(
                            name,
                            Partners.of(graph, sender, excess.count() / 10, (node, edge) -> pairs.count(edge, time))));
            List<String> subject = subjectsOfNode(sender).get(0);
            signals.add(signal(subject, excess, 0, blame, senders.spell(sender, time)));
        }
    }

    private void countPair(Insert insert, List<Signal> signals) {
        int edge = insert.edge();
        Contact contact = insert.contact();
        Excess excess = count(pairs, edge, insert, contact.sincePair(), PAIR_MEMORY, PAIR_ALLOWANCE);
        if (excess.matters()) {
            List<String> subject = Phrases.pair(graph, edge);
            List<String> ends = subject.subList(1, 3);
            Blame blame = new Blame(PAIRS, ends, () -> {
                // An end that has sent little is a mere recipient.
                List<String> busy = ends.stream()
                        .filter(end -> senders.count(graph.node(end), contact.time()) >= excess.count() / 5)
                        .toList();
                return new Blame.Cast(busy.isEmpty() ? ends : busy, ends);
            });
            signals.add(signal(subject, excess, insert.gathering(), blame, pairs.spell(edge, contact.time())));
        }
    }

    private static Excess count(Tallies tallies, int id, Insert insert, int gap, double memory, double allowance) {
        double rate = tallies.plainRate(id);
        double first = Contact.occasion(gap, rate * memory > SHARE_OF_A_GAP ? SHARE_OF_A_GAP / rate : memory);
        tallies.add(
                id,
                insert.contact(),
                insert.count(),
                first + Contact.LEAST_OCCASION * (double) (insert.count() - 1),
                false);
        return new Excess(tallies.count(id), TOLERANCE * tallies.usual(id) + allowance, tallies.life());
    }

    private static Signal signal(List<String> subject, Excess excess, int gathering, Blame blame, Tallies.Spell spell) {
        return new Signal(subject, excess.score(), gathering, excess.fading(), blame, episode -> {
            String who = subject.size() == 2
                    ? Text.quoted(subject.get(1)) + " sent "
                    : Phrases.names(subject.subList(1, 3)) + " exchanged ";
            return new Signal.Explanation(
                    who + Wording.count(spell.events(), "event") + " in " + Phrases.span(spell.seconds()) + "; "
                            + Phrases.usual(spell.usualPerDay()),
                    Phrases.figures(subject, spell));
        });
    }
}
