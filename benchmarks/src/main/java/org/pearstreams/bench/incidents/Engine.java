package org.pearstreams.bench.incidents;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.Incident;
import org.pearstreams.engine.Replay;

/** The engine's incidents, as {@code pear replay} would list them. */
record Engine(String label, Map<String, String> settings) {
    static final Engine WHOLE = new Engine("PEAR Streams", Map.of());
    static final Engine WITHOUT_TOPOLOGY = new Engine(
            "PEAR Streams without the topology",
            Map.of("pear.strangers.topology", "false", "pear.detect", "burst,strangers,channel,surge"));

    private static final Instant START = Instant.parse("2018-01-01T00:00:00Z");
    private static final Duration RUN_EVERY = Duration.ofDays(7);

    /** An incident blames the first few nodes of its records, so listing everyone would catch nothing more. */
    private static final int BLAMED = 3;

    List<Alarm> alarms(Log log, double budget) {
        Map<String, String> all = new HashMap<>(settings);
        all.put("pear.incident.budget", BigDecimal.valueOf(budget).toPlainString());
        Map<String, Alarm> alarms = new LinkedHashMap<>();
        Replay replay = new Replay(all, RUN_EVERY, alert -> {}, incident -> note(incident, alarms));
        for (Message message : log.messages()) {
            replay.add(EdgeEvent.of(
                    String.valueOf(message.src()),
                    String.valueOf(message.dst()),
                    START.plusSeconds(message.time()).toEpochMilli()));
        }
        replay.finish();
        return List.copyOf(alarms.values());
    }

    private static void note(Incident incident, Map<String, Alarm> alarms) {
        long opened = Duration.between(START, incident.openedAt()).toSeconds();
        Alarm alarm = alarms.computeIfAbsent(incident.id(), id -> new Alarm(opened, new HashSet<>()));
        incident.nodes().stream().limit(BLAMED).map(Integer::valueOf).forEach(alarm.nodes()::add);
    }
}
