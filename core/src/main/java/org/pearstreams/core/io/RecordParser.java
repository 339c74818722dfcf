package org.pearstreams.core.io;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Internal;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.internal.capture.ChangeCapture;
import org.pearstreams.core.io.internal.capture.ConnectSchema;
import org.pearstreams.core.io.internal.capture.JsonRow;
import org.pearstreams.core.io.internal.capture.LogicalTypes;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.io.internal.field.Role;
import org.pearstreams.core.io.internal.field.Values;
import org.pearstreams.core.io.internal.json.FieldRules;
import org.pearstreams.core.io.internal.json.Framing;
import org.pearstreams.core.io.internal.json.JsonEvent;
import org.pearstreams.core.io.internal.json.JsonPicker;
import org.pearstreams.core.io.internal.json.JsonPicker.Value;
import org.pearstreams.core.io.internal.time.Times;

/**
 * Turns a JSON record into events. It reads a plain object, Kafka Connect's {@code schema}/{@code payload} wrapper and
 * Debezium's envelope, each with or without Confluent's five-byte prefix. Safe to share between threads.
 */
public final class RecordParser {
    /** The slots of an event's fields under one prefix, and of what Debezium puts there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Site(
            String prefix,
            int[] plain,
            int[] before,
            int[] after,
            int beforeRow,
            int afterRow,
            int op,
            int ts,
            int deleted,
            int flatOp,
            int flatTs) {}

    private final RecordFormat format;
    private final FieldRules rules;
    private final LogicalTypes types;
    private final ChangeCapture capture;
    private final ConnectSchema.Cache schemas = new ConnectSchema.Cache();
    private final long future;
    private final JsonPicker picker;
    private final Site top;
    private final Site wrapped;
    private final int payload;
    private final int schema;

    public RecordParser(RecordFormat format) {
        this(
                format,
                new FieldRules(new Times(format.unit(), format.zone())::parse, text -> Values.count(text, false, "")));
    }

    /** With the rules of a file for times and counts. */
    @Internal
    public RecordParser(RecordFormat format, FieldRules rules) {
        this.format = format;
        this.rules = rules;
        types = new LogicalTypes(format);
        capture = new ChangeCapture(format, rules, types);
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
            Change last = events.get(events.size() - 1);
            long ts = last.event().ts();
            if (ts > now && ts - now > future) {
                String advice = last.captured() && last.timed() ? "; if its unit was misread, set pear.time.unit" : "";
                throw new BadRecordException(
                        Reason.FUTURE_TIME,
                        "time " + Instant.ofEpochMilli(ts) + " is more than " + Durations.format(format.future())
                                + " ahead of the clock (pear.time.future)" + advice);
            }
            // A row from the future was refused, so its correction has nothing to take back.
            if (events.get(0).isDatedDelete() && events.get(0).event().ts() - now > future) {
                return events.stream().filter(change -> !change.isDatedDelete()).toList();
            }
        }
        return events;
    }

    /** As {@link #changes(byte[], long, long)}, with no clock to hold a time against. */
    @Internal
    public List<Change> changes(byte[] value, long defaultTime) {
        if (value.length > format.limits().recordBytes()) {
            throw new BadRecordException(
                    Reason.TOO_LARGE,
                    "the record has " + value.length + " bytes, and the limit is "
                            + format.limits().recordBytes());
        }
        @Nullable Value[] values = picker.pick(value, Framing.jsonStart(value), value.length);
        Site site = top;
        boolean described = false;
        Value inner = values[payload];
        if (inner != null && !new JsonEvent(format, values, top.plain).namesNodes()) {
            if (inner.isObject()) {
                site = wrapped;
                described = Value.OBJECT.equals(values[schema]);
            } else if (inner.equals(Value.NULL) && values[schema] != null) {
                return List.of();
            }
        }
        JsonEvent event = new JsonEvent(format, values, site.plain);
        if (!described && values[site.op] == null && values[site.deleted] == null && values[site.flatOp] == null) {
            return plain(event, defaultTime);
        }
        ConnectSchema type = described ? schemas.of(value) : ConnectSchema.NONE;
        Value op = values[site.op];
        if (op != null && isEnvelope(op.text(), event, values, site)) {
            return capture.ofEnvelope(
                    op.text(),
                    new JsonRow(
                            value,
                            site.prefix + "/before",
                            new JsonEvent(format, values, site.before),
                            type.field("before")),
                    new JsonRow(
                            value,
                            site.prefix + "/after",
                            new JsonEvent(format, values, site.after),
                            type.field("after")),
                    commitTime(values[site.ts], defaultTime));
        }
        JsonRow row = new JsonRow(value, site.prefix, event, type);
        String flatOp = flatOp(event, values[site.deleted], values[site.flatOp]);
        if (flatOp != null) {
            return capture.ofFlatRow(flatOp, row, commitTime(values[site.flatTs], defaultTime));
        }
        return plain(type.isKnown() ? types.decode(row) : event, defaultTime);
    }

    private List<Change> plain(JsonEvent event, long defaultTime) {
        Value named = event.get(Role.OP);
        Op op = named == null ? Op.INSERT : Values.op(named.text());
        return rules.changes(event, defaultTime, op, op == Op.DELETE ? EdgeEvent.ALL : 1, false);
    }

    private static boolean isEnvelope(String op, JsonEvent event, @Nullable Value[] values, Site site) {
        boolean rowless = (op.equals("m") || op.equals("t")) && values[site.ts] != null;
        if (values[site.beforeRow] == null && values[site.afterRow] == null && !rowless) {
            return false;
        }
        // An envelope has a "source" object of its own, which a mapping to /source must not mistake for a node.
        Value src = event.get(Role.SRC);
        return src == null || src.isObject() || event.get(Role.DST) == null;
    }

    /** Debezium's op for a flattened row, or null for a plain record. A new row with an op of its own is plain. */
    private static @Nullable String flatOp(JsonEvent event, @Nullable Value deleted, @Nullable Value op) {
        if (deleted != null && !deleted.text().matches("(?i)true|false|null")) {
            throw new BadRecordException(
                    Reason.BAD_OP, "__deleted " + Text.quoted(deleted.text()) + " must be true or false");
        }
        if (deleted != null && deleted.text().equalsIgnoreCase("true")) {
            return "d";
        }
        String given = op == null || op.equals(Value.NULL) ? null : op.text();
        boolean inserted = given == null ? deleted != null : given.equals("c") || given.equals("r");
        if (inserted) {
            return event.get(Role.OP) == null ? "c" : null;
        }
        return given;
    }

    private static long commitTime(@Nullable Value millis, long defaultTime) {
        long ts = millis == null ? Values.NOT_DIGITS : Values.digits(millis.text());
        return ts < 0 || ts > Times.MAX ? defaultTime : ts;
    }

    private Site site(String prefix) {
        return new Site(
                prefix,
                slots(prefix),
                slots(prefix + "/before"),
                slots(prefix + "/after"),
                picker.slot(prefix + "/before"),
                picker.slot(prefix + "/after"),
                picker.slot(prefix + "/op"),
                picker.slot(prefix + "/source/ts_ms"),
                picker.slot(prefix + "/__deleted"),
                picker.slot(prefix + "/__op"),
                picker.slot(prefix + "/__source_ts_ms"));
    }

    private int[] slots(String prefix) {
        return Role.ALL.stream()
                .map(role -> role.pointerIn(format.fields()))
                .mapToInt(pointer -> pointer.isEmpty() ? -1 : picker.slot(prefix + pointer))
                .toArray();
    }
}
