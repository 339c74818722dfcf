package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a log has shown up to some moment, from which a scenario picks its culprits and victims. */
final class Past {
    static final long LATELY = 14 * DAY;

    private final List<Message> messages;
    private final BitSet seen = new BitSet();
    private final Set<Long> pairs = new HashSet<>();
    private int oldestRecent;
    private int next;

    Past(Log log) {
        messages = log.messages();
    }

    /** Time only moves forward. */
    void advanceTo(long now) {
        for (; next < messages.size() && messages.get(next).time() < now; next++) {
            Message message = messages.get(next);
            seen.set(message.src());
            seen.set(message.dst());
            pairs.add(message.pair());
        }
        while (oldestRecent < next && messages.get(oldestRecent).time() < now - LATELY) {
            oldestRecent++;
        }
    }

    List<Integer> everyone() {
        return seen.stream().boxed().toList();
    }

    /** Those who have sent something lately. */
    List<Integer> active() {
        return recent().stream().map(Message::src).distinct().toList();
    }

    /** A recipient for each message that the sender has sent lately, so a frequent one is listed often. */
    List<Integer> recipients(int sender) {
        List<Integer> recipients = new ArrayList<>();
        for (Message message : recent()) {
            if (message.src() == sender) {
                recipients.add(message.dst());
            }
        }
        return recipients;
    }

    boolean haveMet(int a, int b) {
        return pairs.contains(Message.pair(a, b));
    }

    private List<Message> recent() {
        return messages.subList(oldestRecent, next);
    }
}
