package org.pearstreams.engine.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.Text;
import org.pearstreams.core.anomaly.Wording;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.budget.Measure;
import org.pearstreams.engine.internal.contacts.Contact;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A sender who reaches far more people outside its circle than it usually does, within hours or over days. */
final class StrangersDetector implements Detector {
    static final DetectorType TYPE =
            new DetectorType("strangers", List.of(), (graph, pattern, settings) -> new StrangersDetector(graph));

    private static final double TOLERANCE = 2;

    /** In a small company everyone has met everyone, so a contact that has been idle for this long counts too, for less. */
    private static final double LOST_AFTER = 30 * Contact.DAY;

    private static final double LOST_WEIGHT = 0.5;

    /** A new contact who soon writes back takes this share of its weight back. */
    private static final double ANSWERED = 0.8;

    private static final int ANSWERS_WITHIN = 7 * Contact.DAY;

    private record Pace(Measure measure, double allowance, Tallies tallies) {
        Pace(String name, double share, double halfLife, double allowance) {
            this(new Measure(name, share, Excess.FLOOR, Measure.Rule.LEARNED), allowance, new Tallies(halfLife));
        }
    }

    private final LiveGraph graph;
    private final List<Pace> paces = List.of(
            new Pace("strangers in hours", 0.12, 2 * Contact.HOUR, 1),
            new Pace("strangers in days", 0.14, 4 * Contact.DAY, 2));

    private StrangersDetector(LiveGraph graph) {
        this.graph = graph;
    }

    @Override
    public Scale scale() {
        return Excess.SCALE;
    }

    @Override
    public List<Measure> measures() {
        return paces.stream().map(Pace::measure).toList();
    }

    @Override
    public List<Signal> inserted(Insert insert) {
        insert.forEachNewEnd(this::forgetNode);
        Contact contact = insert.contact();
        if (contact.isAnswer() && contact.age() < ANSWERS_WITHIN) {
            double given = contact.meeting().strangeness() * contact.meeting().occasion();
            paces.forEach(
                    pace -> pace.tallies.retract(insert.receiver(), contact.time(), contact.age(), ANSWERED * given));
        }
        boolean isOutside = contact.isFirst() || (contact.sincePair() > LOST_AFTER && !contact.isAnswer());
        if (!isOutside || insert.amongRecipients()) {
            return List.of();
        }
        int sender = insert.sender();
        double weight = (contact.isFirst() ? contact.meeting().strangeness() : LOST_WEIGHT)
                * Contact.sendersOccasion(contact.sinceSent());
        List<Signal> signals = new ArrayList<>(0);
        for (Pace pace : paces) {
            Tallies tallies = pace.tallies;
            tallies.add(sender, contact, 1, weight, graph.commonNeighbors(insert.edge()) == 0);
            Excess excess = new Excess(
                    tallies.count(sender), TOLERANCE * tallies.usual(sender) + pace.allowance, tallies.life());
            if (excess.matters()) {
                List<String> subject = subject(sender);
                Tallies.Spell spell = tallies.spell(sender, contact.time());
                Blame blame =
                        Blame.on(pace.measure, List.of(graph.name(sender)), "").telling();
                signals.add(new Signal(
                        subject, excess.score(), 0, excess.fading(), blame, episode -> explain(subject, spell)));
            }
        }
        return signals;
    }

    @Override
    public List<List<String>> subjectsOfNode(int node) {
        return List.of(subject(node));
    }

    @Override
    public long heapBytes() {
        return paces.get(0).tallies.heapBytes() * paces.size();
    }

    @Override
    public void writeNode(int node, Packer out) {
        paces.forEach(pace -> pace.tallies.write(node, out));
    }

    @Override
    public void readNode(int node, Unpacker in) {
        paces.forEach(pace -> pace.tallies.read(node, in));
    }

    @Override
    public void forgetNode(int node) {
        paces.forEach(pace -> pace.tallies.forget(node));
    }

    private List<String> subject(int node) {
        return List.of("sender", graph.name(node));
    }

    private static Signal.Explanation explain(List<String> subject, Tallies.Spell spell) {
        String unknown = spell.marked() == 0
                ? ""
                : ", " + (spell.marked() == spell.events() ? "all" : Wording.number(spell.marked()))
                        + " of them with no contact in common";
        Map<String, Object> figures = Phrases.figures(subject, spell);
        figures.put("noCommonContact", spell.marked());
        return new Signal.Explanation(
                Text.quoted(subject.get(1)) + " wrote to " + Wording.count(spell.events(), "new or long-idle contact")
                        + " in " + Phrases.span(spell.seconds()) + unknown + "; " + Phrases.usual(spell.usualPerDay()),
                figures);
    }
}
