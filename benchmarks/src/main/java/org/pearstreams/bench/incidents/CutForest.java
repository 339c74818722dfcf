package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import com.amazon.randomcutforest.RandomCutForest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Random Cut Forest on per-sender counts. One forest sees a point for each sender and day on which it wrote, at that day's
 * end: its messages, its new contacts, and its messages to its most frequent recipient.
 */
final class CutForest {
    private static final int TREES = 30;
    private static final int SAMPLE = 256;

    private static final class SenderDay {
        final Map<Integer, Integer> byRecipient = new HashMap<>();
        int messages;
        int newContacts;

        /** On logarithms the forest caught more than on plain counts, and as many as with each sender's usual rate. */
        float[] point() {
            int most = Collections.max(byRecipient.values());
            return new float[] {(float) Math.log1p(messages), (float) Math.log1p(newContacts), (float) Math.log1p(most)
            };
        }
    }

    private CutForest() {}

    static List<Reading> readings(Log log, long seed) {
        RandomCutForest forest = RandomCutForest.builder()
                .dimensions(3)
                .numberOfTrees(TREES)
                .sampleSize(SAMPLE)
                .randomSeed(seed)
                .build();
        Set<Long> met = new HashSet<>();
        List<Reading> readings = new ArrayList<>();
        Map<Integer, List<Message>> days =
                log.messages().stream().collect(Collectors.groupingBy(Message::day, TreeMap::new, Collectors.toList()));
        days.forEach((day, messages) -> senders(messages, met).forEach((sender, counts) -> {
            float[] point = counts.point();
            readings.add(new Reading(sender, (day + 1) * DAY - 1, forest.getAnomalyScore(point)));
            forest.update(point);
        }));
        return readings;
    }

    private static Map<Integer, SenderDay> senders(List<Message> messages, Set<Long> met) {
        Map<Integer, SenderDay> senders = new LinkedHashMap<>();
        for (Message message : messages) {
            SenderDay counts = senders.computeIfAbsent(message.src(), sender -> new SenderDay());
            counts.messages++;
            counts.newContacts += met.add(message.pair()) ? 1 : 0;
            counts.byRecipient.merge(message.dst(), 1, Integer::sum);
        }
        return senders;
    }
}
