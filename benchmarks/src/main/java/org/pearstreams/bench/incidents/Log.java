package org.pearstreams.bench.incidents;

import static org.pearstreams.bench.incidents.Message.DAY;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.io.EdgeFile;

/** Messages in order of time, between ids below {@code nodes}. */
record Log(String name, List<Message> messages, int nodes) {
    /** Every method has this long to learn: nothing is planted in it, and nothing that opens in it counts. */
    static final long LEARNING = 30 * DAY;

    static final int LEAST_DAYS = 60;

    Log {
        messages = messages.stream()
                .sorted(Comparator.comparingLong(Message::time))
                .toList();
        if (messages.isEmpty() || messages.get(messages.size() - 1).day() < LEAST_DAYS - 1) {
            throw new PearException(name + ": incidents need events with times, over " + LEAST_DAYS + " days or more");
        }
    }

    /** A file's first days, without self-loops, deletes and rows that have no time. */
    static Log read(Path file, int days) {
        List<EdgeEvent> events = new ArrayList<>();
        new EdgeFile(file).forEachInGraph(event -> {
            if (event.op() == EdgeEvent.Op.INSERT && !event.isSelfLoop() && event.ts() != EdgeEvent.NO_TIME) {
                events.add(event);
            }
        });
        long start = events.stream().mapToLong(EdgeEvent::ts).min().orElse(0);
        Map<String, Integer> ids = new HashMap<>();
        List<Message> messages = new ArrayList<>();
        for (EdgeEvent event : events) {
            long time = (event.ts() - start) / 1_000;
            if (time < days * DAY) {
                int src = ids.computeIfAbsent(event.src(), name -> ids.size());
                int dst = ids.computeIfAbsent(event.dst(), name -> ids.size());
                messages.addAll(Collections.nCopies(Math.toIntExact(event.count()), new Message(src, dst, time)));
            }
        }
        String name = Text.printable(String.valueOf(file.getFileName())).replaceFirst("(?<=.)\\..*", "");
        return new Log(name, messages, ids.size());
    }

    /** The messages among the nodes that send and receive most: a small, dense graph. */
    Log busiest(int count) {
        int[] traffic = new int[nodes];
        for (Message message : messages) {
            traffic[message.src()]++;
            traffic[message.dst()]++;
        }
        Set<Integer> kept = IntStream.range(0, nodes)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -traffic[node]))
                .limit(count)
                .collect(Collectors.toSet());
        return new Log(
                name + ", " + count + " busiest",
                messages.stream()
                        .filter(message -> kept.contains(message.src()) && kept.contains(message.dst()))
                        .toList(),
                nodes);
    }

    long end() {
        return messages.get(messages.size() - 1).time();
    }

    double weeksJudged() {
        return (end() - LEARNING) / (7.0 * DAY);
    }
}
