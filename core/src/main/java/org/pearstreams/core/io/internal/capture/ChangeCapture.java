package org.pearstreams.core.io.internal.capture;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonToken;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.EpochUnit;
import org.pearstreams.core.io.RecordFormat;
import org.pearstreams.core.io.internal.field.Change;
import org.pearstreams.core.io.internal.field.Role;
import org.pearstreams.core.io.internal.field.Values;
import org.pearstreams.core.io.internal.json.FieldRules;
import org.pearstreams.core.io.internal.json.JsonEvent;
import org.pearstreams.core.io.internal.json.JsonPicker.Value;
import org.pearstreams.core.io.internal.time.Times;

/** What a change to a table's row means for the graph. A row takes back only its own count, as others may share its pair. */
public final class ChangeCapture {
    // As days these are 1980 to 2243. As seconds they are the first two days of 1970, which no table means.
    private static final long FIRST_DAY = 3652;
    private static final long LAST_DAY = 99_999;

    private record Pair(String graph, String src, String dst) {
        static Pair of(Change change, boolean directed) {
            EdgeEvent event = change.event();
            boolean inOrder = directed || event.src().compareTo(event.dst()) <= 0;
            return new Pair(event.graph(), inOrder ? event.src() : event.dst(), inOrder ? event.dst() : event.src());
        }
    }

    private final EpochUnit unit;
    private final JsonPointer time;
    private final FieldRules rules;
    private final LogicalTypes types;
    private final Placeholders placeholders;

    public ChangeCapture(RecordFormat format, FieldRules rules, LogicalTypes types) {
        unit = format.unit();
        time = JsonPointer.compile(format.fields().ts());
        this.rules = rules;
        this.types = types;
        placeholders = new Placeholders(format.fields());
    }

    /**
     * The changes that a Debezium envelope stands for.
     *
     * @param ts the time of a row that has none
     */
    public List<Change> ofEnvelope(String op, JsonRow before, JsonRow after, long ts) {
        return switch (op) {
            case "c", "r" -> changes(read(after), ts, Op.INSERT);
            case "d" -> changes(readOld(before, false), ts, Op.DELETE);
            case "u" -> update(before, after, ts);
            // A message that an application wrote to the database's log belongs to no table.
            case "m" -> List.of();
            case "t" ->
                throw new BadRecordException(
                        Reason.BAD_OP,
                        "the table was truncated, which does not say what rows went, so the graph still holds them;"
                                + " empty it with DELETE instead, or start again from a new snapshot");
            default ->
                throw new BadRecordException(
                        Reason.BAD_OP, "Debezium's op " + Text.quoted(op) + " must be c, r, u or d");
        };
    }

    /** For a row that Debezium's ExtractNewRecordState took out of its envelope. */
    public List<Change> ofFlatRow(String op, JsonRow row, long ts) {
        if (op.equals("u")) {
            throw new BadRecordException(
                    Reason.MISSING_FIELD,
                    "a flattened update lacks the old row; send Debezium's whole envelope, without the"
                            + " ExtractNewRecordState transform");
        }
        return ofEnvelope(op, row, row, ts);
    }

    private List<Change> update(JsonRow before, JsonRow after, long ts) {
        JsonEvent now = read(after);
        JsonEvent old = readOld(before, same(types.decode(before), now, Stream.of(Role.SRC, Role.DST, Role.MEMBERS)));
        if (same(old, now, Role.ALL.stream())) {
            return List.of();
        }
        // As after ON DELETE SET NULL.
        if (after.fields().hasNull(Role.SRC) != after.fields().hasNull(Role.DST) && now.get(Role.MEMBERS) == null) {
            return changes(old, ts, Op.DELETE);
        }
        boolean directed = now.get(Role.MEMBERS) == null;
        Map<Pair, Change> added = new LinkedHashMap<>();
        changes(now, ts, Op.INSERT).forEach(change -> added.put(Pair.of(change, directed), change));
        List<Change> changes = new ArrayList<>();
        for (Change gone : changes(old, ts, Op.DELETE)) {
            Pair pair = Pair.of(gone, directed);
            Change come = added.get(pair);
            if (come == null || moves(gone, come)) {
                changes.add(gone);
                continue;
            }
            long rise = come.event().count() - gone.event().count();
            if (rise > 0) {
                added.put(pair, withCount(come, rise));
            } else {
                added.remove(pair);
                if (rise < 0) {
                    changes.add(withCount(gone, -rise));
                }
            }
        }
        changes.addAll(added.values());
        return changes;
    }

    /**
     * Whether the row's events all move to its new time. A counter's do not when that advances, as they happened when
     * they were counted. They must when it goes back, or the row's delete would not reach them.
     */
    private static boolean moves(Change gone, Change come) {
        if (gone.timed() != come.timed() || come.event().ts() < gone.event().ts()) {
            return true;
        }
        boolean single = gone.event().count() == 1 && come.event().count() == 1;
        return single && come.event().ts() > gone.event().ts();
    }

    private static boolean same(JsonEvent one, JsonEvent other, Stream<Role> roles) {
        return roles.allMatch(role -> Objects.equals(one.get(role), other.get(role)));
    }

    private static Change withCount(Change change, long count) {
        EdgeEvent event = change.event();
        return new Change(
                new EdgeEvent(event.graph(), event.src(), event.dst(), event.ts(), count, event.op()),
                change.timed(),
                true);
    }

    private JsonEvent readOld(JsonRow row, boolean sameEnds) {
        return placeholders.checkOldRow(row, sameEnds) ? read(row) : read(row).without(Role.TS);
    }

    private JsonEvent read(JsonRow row) {
        Placeholders.refuseUnavailable(row.fields());
        Value ts = row.fields().get(Role.TS);
        if (ts != null && ts.token() == JsonToken.VALUE_NUMBER_INT && unit == EpochUnit.AUTO) {
            long number = Values.digits(ts.text());
            if (number >= FIRST_DAY
                    && number <= LAST_DAY
                    && !row.schema().at(time).isKnown()) {
                throw Times.bad(
                        ts.text(),
                        "seems to be a Date, in days since 1970; set the converter's schemas.enable=true or the"
                                + " connector's time.precision.mode=isostring, or else name the time unit");
            }
        }
        return types.decode(row);
    }

    private List<Change> changes(JsonEvent row, long ts, Op op) {
        Value count = row.get(Role.COUNT);
        if (count != null) {
            BigDecimal number = Values.decimal(count.text());
            if (number == null) {
                throw Values.badCount(
                        count.text(),
                        "is not a number; for a Decimal, set the converter's schemas.enable=true or the connector's"
                                + " decimal.handling.mode=string");
            }
            // A counter may stand at 0.
            if (number.signum() == 0) {
                return List.of();
            }
        }
        return rules.changes(row, ts, op, 1, true);
    }
}
