package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The rules that an analyst would write first. Both read the last 24 hours at each message, so neither waits for midnight. */
final class AnalystRules {
    private static final int BASELINE_DAYS = 28;

    private AnalystRules() {}

    /** How many people a sender has written to with whom it had no message, in either direction. */
    static List<Reading> newContacts(Log log) {
        Set<Long> met = new HashSet<>();
        List<Message> firsts = new ArrayList<>();
        for (Message message : log.messages()) {
            if (met.add(message.pair())) {
                firsts.add(message);
            }
        }
        return lastDay(firsts, log.nodes());
    }

    /** A sender's messages, as a z-score against its four weeks before yesterday. */
    static List<Reading> volume(Log log) {
        int days = (int) (log.end() / DAY) + 1;
        Map<Integer, int[]> daily = new HashMap<>();
        List<Reading> readings = new ArrayList<>();
        for (Reading count : lastDay(log.messages(), log.nodes())) {
            int[] sent = daily.computeIfAbsent(count.node(), node -> new int[days]);
            int today = (int) (count.time() / DAY);
            sent[today]++;
            double sum = 0;
            double squares = 0;
            for (int day = Math.max(0, today - 1 - BASELINE_DAYS); day < today - 1; day++) {
                sum += sent[day];
                squares += (double) sent[day] * sent[day];
            }
            double mean = sum / BASELINE_DAYS;
            // The 1 keeps a silent sender's first message from scoring infinity.
            double spread = 1 + Math.sqrt(Math.max(0, squares / BASELINE_DAYS - mean * mean));
            readings.add(new Reading(count.node(), count.time(), (count.score() - mean) / spread));
        }
        return readings;
    }

    /** At each message, how many of them its sender has sent in 24 hours. */
    private static List<Reading> lastDay(List<Message> messages, int nodes) {
        int[] sent = new int[nodes];
        List<Reading> counts = new ArrayList<>();
        int oldest = 0;
        for (Message message : messages) {
            while (messages.get(oldest).time() <= message.time() - DAY) {
                sent[messages.get(oldest++).src()]--;
            }
            counts.add(new Reading(message.src(), message.time(), ++sent[message.src()]));
        }
        return counts;
    }
}
