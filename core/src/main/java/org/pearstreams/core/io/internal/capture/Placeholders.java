package org.pearstreams.core.io.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.Fields;
import org.pearstreams.core.io.internal.field.Role;
import org.pearstreams.core.io.internal.json.JsonEvent;
import org.pearstreams.core.io.internal.json.JsonPicker.Value;

/**
 * Finds the values that Debezium makes up for columns that PostgreSQL did not send.
 *
 * <p>Under the default replica identity an old row has only its key. Each other column gets its default, or else null
 * if it may be null, or else its type's zero. Nothing marks such a row, and 0 is a good id, so the columns are weighed
 * together.
 */
final class Placeholders {
    private static final String REMEDY = "on PostgreSQL, set the table's REPLICA IDENTITY FULL";
    private static final Pattern ZERO = Pattern.compile("0(\\.0+)?|AA==");
    private static final Pattern EPOCH = Pattern.compile("1970-01-01(T00:00:00(\\.0+)?)?Z?");

    // A large value that an update left alone comes as this text, in the form that suits the column's type.
    private static final String UNAVAILABLE = "__debezium_unavailable_value";
    private static final Set<String> UNAVAILABLE_IDS = Set.of(
            UNAVAILABLE,
            Base64.getEncoder().encodeToString(UNAVAILABLE.getBytes(UTF_8)),
            UUID.nameUUIDFromBytes(UNAVAILABLE.getBytes(UTF_8)).toString());
    private static final List<String> UNAVAILABLE_NUMBERS =
            UNAVAILABLE.chars().mapToObj(Integer::toString).toList();

    private enum Cell {
        ABSENT,
        NULL,
        /** Empty text or an empty list. */
        EMPTY,
        /** The start of 1970, as text. */
        EPOCH,
        /** Zero or false. */
        ZERO,
        /** The default that the schema gives. */
        DEFAULT,
        REAL;

        boolean mayBeMadeUp() {
            return this == EPOCH || this == ZERO || this == DEFAULT;
        }
    }

    private final Map<Role, JsonPointer> pointers = new EnumMap<>(Role.class);
    private final Set<String> idColumns;

    Placeholders(Fields fields) {
        for (Role role : Role.ALL) {
            if (!role.pointerIn(fields).isEmpty()) {
                pointers.put(role, JsonPointer.compile(role.pointerIn(fields)));
            }
        }
        idColumns = Stream.of(Role.SRC, Role.DST, Role.MEMBERS, Role.GRAPH)
                .map(role -> role.pointerIn(fields))
                .filter(pointer -> !pointer.isEmpty())
                .map(pointer -> JsonPointer.compile(pointer).getMatchingProperty())
                .collect(Collectors.toUnmodifiableSet());
    }

    static void refuseUnavailable(JsonEvent row) {
        for (Role role : Role.ALL) {
            Value value = row.get(role);
            if (value != null && role != Role.OP && isUnavailable(value)) {
                throw new BadRecordException(
                        Reason.MISSING_FIELD,
                        role.label() + " is Debezium's placeholder for a large value that was not sent; " + REMEDY);
            }
        }
    }

    private static boolean isUnavailable(Value value) {
        List<Value> items = value.items();
        if (items.size() == UNAVAILABLE_NUMBERS.size()) {
            return items.stream().map(Value::text).toList().equals(UNAVAILABLE_NUMBERS);
        }
        return UNAVAILABLE_IDS.contains((items.size() == 1 ? items.get(0) : value).text());
    }

    /**
     * Refuses an old row that does not show what to take back.
     *
     * @param sameEnds whether an update left the row's ends alone; PostgreSQL then sends all of the old row or none
     * @return whether the row's time, if it has one, is its own
     */
    boolean checkOldRow(JsonRow row, boolean sameEnds) {
        if (!row.fields().namesNodes()) {
            throw new BadRecordException(Reason.MISSING_FIELD, "the change lacks the old row; " + REMEDY);
        }
        boolean group = row.fields().get(Role.MEMBERS) != null;
        List<Role> ids = group ? List.of(Role.MEMBERS, Role.GRAPH) : List.of(Role.SRC, Role.DST, Role.GRAPH);
        for (Role id : ids) {
            if (cell(row, id) == Cell.EMPTY || (id != Role.GRAPH && row.fields().get(id) == null)) {
                throw new BadRecordException(
                        Reason.MISSING_FIELD,
                        "the old row has no " + id.label() + "; " + REMEDY
                                + " (if it is set, that row was never counted: send any new one as an insert)");
            }
        }
        boolean onlyIds = true;
        boolean blankText = false;
        for (Map.Entry<String, JsonNode> column : row.tree().properties()) {
            ConnectSchema type = row.schema().field(column.getKey());
            Cell cell = cell(column.getValue(), type);
            if (column.getKey().startsWith("__") || cell == Cell.NULL) {
                continue;
            }
            // No key may be null, so a value in such a column shows that the row is whole.
            if (row.isInEnvelope() && type.isOptional() && !type.hasDefault(column.getValue())) {
                return true;
            }
            if (!idColumns.contains(column.getKey())) {
                onlyIds &= cell != Cell.REAL;
                blankText |= cell == Cell.EMPTY || cell == Cell.EPOCH;
            }
        }
        boolean timeMadeUp = cell(row, Role.TS).mayBeMadeUp() || cell(row, Role.TS) == Cell.EMPTY;
        boolean partial = timeMadeUp || (onlyIds && blankText);
        if (cell(row, Role.SRC).mayBeMadeUp() && cell(row, Role.DST).mayBeMadeUp()) {
            throw madeUp("src and dst", "");
        }
        for (Role id : ids) {
            if (partial && cell(row, id).mayBeMadeUp()) {
                throw madeUp(id.label(), "");
            }
        }
        Cell count = cell(row, Role.COUNT);
        if (timeMadeUp && count != Cell.ABSENT) {
            throw madeUp("time and count", "");
        }
        if (!sameEnds && (count == Cell.ZERO || count == Cell.EMPTY)) {
            throw madeUp("count", " (if it is set, the count was 0 and nothing is lost)");
        }
        for (Role role : List.of(Role.COUNT, Role.GRAPH)) {
            if (!sameEnds && onlyIds && cell(row, role) == Cell.NULL) {
                throw madeUp(role.label(), ", and leave no null in that column");
            }
        }
        return !timeMadeUp;
    }

    private static BadRecordException madeUp(String what, String advice) {
        return new BadRecordException(
                Reason.MISSING_FIELD,
                "the old row seems to hold a placeholder for its " + what + "; " + REMEDY + advice);
    }

    private Cell cell(JsonRow row, Role role) {
        JsonPointer pointer = pointers.get(role);
        return pointer == null
                ? Cell.ABSENT
                : cell(row.tree().at(pointer), row.schema().at(pointer));
    }

    private static Cell cell(JsonNode value, ConnectSchema type) {
        if (value.isMissingNode() || value.isNull()) {
            return value.isNull() ? Cell.NULL : Cell.ABSENT;
        }
        // A VariableScaleDecimal holds its digits one level down.
        String text = (value.has("scale") ? value.path("value") : value).asText();
        if (value.isTextual() ? text.isEmpty() : value.isContainerNode() && value.isEmpty()) {
            return Cell.EMPTY;
        }
        if (value.isBoolean() ? !value.asBoolean() : ZERO.matcher(text).matches()) {
            return Cell.ZERO;
        }
        if (EPOCH.matcher(text).matches()) {
            return Cell.EPOCH;
        }
        return type.hasDefault(value) ? Cell.DEFAULT : Cell.REAL;
    }
}
