package org.pearstreams.bench.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.pearstreams.bench.faults.Sent.Position;

/** Follows the dead letters topic. */
final class DeadLetterAudit {
    private final Findings history;
    private final Map<Position, String> letters = new HashMap<>();

    DeadLetterAudit(Findings history) {
        this.history = history;
    }

    void accept(ConsumerRecord<String, String> letter) {
        Position source =
                new Position((int) number(letter, "pear.source.partition"), number(letter, "pear.source.offset"));
        if (letters.put(source, String.valueOf(letter.value())) != null) {
            history.add("a dead letter was repeated", source.toString());
        }
    }

    void compare(Map<Position, String> bad, Findings found) {
        bad.forEach((source, text) -> {
            if (!letters.containsKey(source)) {
                found.add("a bad record has no dead letter", source.toString());
            }
        });
        letters.forEach((source, text) -> {
            if (!text.equals(bad.get(source))) {
                found.add("a dead letter is of no bad record", source + " " + text);
            }
        });
    }

    private static long number(ConsumerRecord<String, String> letter, String name) {
        Header header = letter.headers().lastHeader(name);
        return header == null ? -1 : Long.parseLong(new String(header.value(), UTF_8));
    }
}
