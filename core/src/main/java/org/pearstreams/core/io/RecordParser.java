package org.pearstreams.core.io;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Internal;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.JsonPicker.Value;

/**
 * Turns a JSON record into events. It reads a plain object, Kafka Connect's {@code schema}/{@code payload} wrapper and
 * Debezium's envelope, each with or without Confluent's five-byte prefix. Safe to share between threads.
 */
public final class RecordParser {
    /** The slots of an event's fields under one prefix, and of a Debezium envelope there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Site(
            int[] plain, int[] before, int[] after, int beforeRow, int afterRow, int op, int ts, int deleted) {}

    private final RecordFormat format;
    private final ToLongFunction<String> times;
    private final ToLongFunction<String> counts;
    private final long future;
    private final JsonPicker picker;
    private final Site top;
    private final Site wrapped;
    private final int payload;
    private final int schema;

    public RecordParser(RecordFormat format) {
        this(format, new Times(format.unit(), format.zone())::parse, text -> Values.count(text, false, ""));
    }

    /** Files have their own rules for times and counts. A count of 0 leaves the record out. */
    RecordParser(RecordFormat format, ToLongFunction<String> times, ToLongFunction<String> counts) {
        this.format = format;
        this.times = times;
        this.counts = counts;
        future = format.future().toMillis();
        picker = new JsonPicker(format.limits().group());
        top = site("");
        wrapped = site("/payload");
        payload = picker.slot("/payload");
        schema = picker.slot("/schema");
    }

    /**
     * The record's events, self-loops included. A tombstone has none.
     *
     * @param recordTime the time of an event that gives none; if negative, {@code now} is
     * @param now the wall clock, against which a time is in the future
     * @throws BadRecordException for any record that holds no valid event
     */
    public List<EdgeEvent> parse(byte @Nullable [] value, long recordTime, long now) {
        List<Change> changes = changes(value, recordTime, now);
        return changes.size() == 1
                ? List.of(changes.get(0).event())
                : changes.stream().map(Change::event).toList();
    }

    /** As {@link #parse}, with how each event came. */
    @Internal
    public List<Change> changes(byte @Nullable [] value, long recordTime, long now) {
        if (value == null) {
            return List.of();
        }
        List<Change> events = changes(value, recordTime < 0 ? now : recordTime);
        if (!events.isEmpty()) {
            // Only an update has two times, and the new row's is the last.
            long ts = events.get(events.size() - 1).event().ts();
            if (ts > now && ts - now > future) {
                throw new BadRecordException(
                        Reason.FUTURE_TIME,
                        "time " + Instant.ofEpochMilli(ts) + " is more than " + Durations.format(format.future())
                                + " ahead of the clock (pear.time.future)");
            }
        }
        return events;
    }

    List<Change> changes(byte[] value, long defaultTime) {
        if (value.length > format.limits().recordBytes()) {
            throw new BadRecordException(
                    Reason.TOO_LARGE,
                    "the record has " + value.length + " bytes, and the limit is "
                            + format.limits().recordBytes());
        }
        @Nullable Value[] values = picker.pick(value, Framing.jsonStart(value), value.length);
        Site site = top;
        Value inner = values[payload];
        if (inner != null && !new JsonEvent(format, values, top.plain).namesNodes()) {
            if (inner.isObject()) {
                site = wrapped;
            } else if (inner.equals(Value.NULL) && values[schema] != null) {
                return List.of();
            }
        }
        JsonEvent event = new JsonEvent(format, values, site.plain);
        Value change = values[site.op];
        if (change != null && (values[site.beforeRow] != null || values[site.afterRow] != null) && isEnvelope(event)) {
            Value changed = values[site.ts];
            long ts = changed == null ? Values.NOT_DIGITS : Values.digits(changed.text());
            return change(change.text(), values, site, ts < 0 || ts > Times.MAX ? defaultTime : ts);
        }
        Value deleted = values[site.deleted];
        if (deleted != null && deleted.text().equals("true")) {
            return events(event, defaultTime, Op.DELETE, 1, true);
        }
        Value named = event.get(Role.OP);
        Op op = named == null ? Op.INSERT : Values.op(named.text());
        return events(event, defaultTime, op, op == Op.DELETE ? EdgeEvent.ALL : 1, false);
    }

    // An envelope has a "source" object of its own, which a mapping to /source must not mistake for a node.
    private static boolean isEnvelope(JsonEvent event) {
        Value src = event.get(Role.SRC);
        return src == null || src.isObject() || event.get(Role.DST) == null;
    }

    /** A row that is deleted takes back only its own count, as other rows may hold the same pair. */
    private List<Change> change(String op, @Nullable Value[] values, Site site, long ts) {
        JsonEvent before = new JsonEvent(format, values, site.before);
        JsonEvent after = new JsonEvent(format, values, site.after);
        if (op.equals("c") || op.equals("r")) {
            return events(after, ts, Op.INSERT, 1, true);
        }
        if (!op.equals("u") && !op.equals("d")) {
            throw new BadRecordException(Reason.BAD_OP, "Debezium's op " + Text.quoted(op) + " must be c, r, u or d");
        }
        if (!before.namesNodes()) {
            throw new BadRecordException(
                    Reason.MISSING_FIELD, "the change lacks the old row; on PostgreSQL, set REPLICA IDENTITY FULL");
        }
        List<Change> events = new ArrayList<>(events(before, ts, Op.DELETE, 1, true));
        if (op.equals("u")) {
            if (Role.ALL.stream().allMatch(role -> Objects.equals(before.get(role), after.get(role)))) {
                return List.of();
            }
            events.addAll(events(after, ts, Op.INSERT, 1, true));
        }
        return events;
    }

    private List<Change> events(JsonEvent event, long defaultTime, Op op, long defaultCount, boolean captured) {
        Value ts = event.get(Role.TS);
        Value count = event.get(Role.COUNT);
        long amount = count == null ? defaultCount : counts.applyAsLong(count.text());
        return amount == 0
                ? List.of()
                : event.events(ts == null ? defaultTime : times.applyAsLong(ts.text()), amount, op, captured);
    }

    private Site site(String prefix) {
        return new Site(
                slots(prefix),
                slots(prefix + "/before"),
                slots(prefix + "/after"),
                picker.slot(prefix + "/before"),
                picker.slot(prefix + "/after"),
                picker.slot(prefix + "/op"),
                picker.slot(prefix + "/source/ts_ms"),
                picker.slot(prefix + "/__deleted"));
    }

    private int[] slots(String prefix) {
        return Role.ALL.stream()
                .map(format.fields()::pointer)
                .mapToInt(pointer -> pointer.isEmpty() ? -1 : picker.slot(prefix + pointer))
                .toArray();
    }
}
