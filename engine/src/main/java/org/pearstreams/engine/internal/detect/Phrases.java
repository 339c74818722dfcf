package org.pearstreams.engine.internal.detect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pearstreams.core.Text;
import org.pearstreams.core.anomaly.Wording;
import org.pearstreams.core.graph.LiveGraph;
import org.pearstreams.engine.internal.contacts.Contact;

/** The parts that the detectors' reasons and figures share. */
final class Phrases {
    private Phrases() {}

    /** Such as "55 minutes" or "3 days". */
    static String span(long seconds) {
        if (seconds < 2 * Contact.HOUR) {
            return Wording.count(Math.max(1, Math.round(seconds / 60.0)), "minute");
        }
        return seconds < 2 * Contact.DAY
                ? Wording.count(Math.round(seconds / (double) Contact.HOUR), "hour")
                : Wording.count(Math.round(seconds / (double) Contact.DAY), "day");
    }

    /** Such as "2 a week is usual". */
    static String usual(double perDay) {
        if (perDay >= 2) {
            return Wording.number(Math.round(perDay)) + " a day is usual";
        }
        if (7 * perDay >= 1) {
            return Math.round(7 * perDay) + " a week is usual";
        }
        return (30 * perDay < 0.5 ? "almost none" : Math.round(30 * perDay) + " a month") + " is usual";
    }

    /** Such as {@code "ann", "bo" and "cy"}, of two or more. */
    static String names(List<String> names) {
        int last = names.size() - 1;
        return names.stream().limit(last).map(Text::quoted).collect(Collectors.joining(", ")) + " and "
                + Text.quoted(names.get(last));
    }

    /** A pair as a subject. */
    static List<String> pair(LiveGraph graph, int edge) {
        return List.of("pair", graph.name(graph.source(edge)), graph.name(graph.target(edge)));
    }

    /** The fields that name a subject, which is a role and then one or two nodes. */
    static Map<String, Object> subject(List<String> subject) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("role", subject.get(0));
        if (subject.size() > 1) {
            figures.put("src", subject.get(1));
        }
        if (subject.size() > 2) {
            figures.put("dst", subject.get(2));
        }
        return figures;
    }

    /** Those, and a spell's figures. */
    static Map<String, Object> figures(List<String> subject, Tallies.Spell spell) {
        Map<String, Object> figures = subject(subject);
        figures.put("recentEvents", spell.events());
        figures.put("usualEvents", spell.usualPerDay() * spell.seconds() / Contact.DAY);
        figures.put("spanSeconds", spell.seconds());
        return figures;
    }
}
