package org.pearstreams.core.io.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.core.graph.EdgeEvent.Op;
import org.pearstreams.core.io.BadRecordException;
import org.pearstreams.core.io.BadRecordException.Reason;
import org.pearstreams.core.io.EpochUnit;
import org.pearstreams.core.io.Fields;
import org.pearstreams.core.io.Limits;
import org.pearstreams.core.io.RecordFormat;
import org.pearstreams.core.io.RecordParser;
import org.pearstreams.core.io.internal.field.Change;

class ChangeCaptureTest {
    private static final long NOW = 1_800_000_000_000L;
    private static final RecordParser PARSER = new RecordParser(RecordFormat.DEFAULT);

    private static List<Change> changes(RecordParser parser, String json) {
        return parser.changes(json.replace('\'', '"').getBytes(UTF_8), NOW, NOW);
    }

    /** Each event as {@code ab+3@10}, with the second only where the time is the row's own. */
    private static String read(String json) {
        return changes(PARSER, json).stream()
                .map(change -> {
                    EdgeEvent event = change.event();
                    return event.src()
                            + event.dst()
                            + (event.op() == Op.DELETE ? "-" : "+")
                            + event.count()
                            + (change.timed() ? "@" + event.ts() / 1000 : "");
                })
                .collect(Collectors.joining(" "));
    }

    private static void assertRefused(String json, Reason reason, String words) {
        assertThatThrownBy(() -> read(json)).isInstanceOfSatisfying(BadRecordException.class, e -> {
            assertThat(e.reason()).isEqualTo(reason);
            assertThat(e.getMessage()).contains(words);
        });
    }

    /** A wrapped plain record in which one field has a logical type. */
    private static String typed(String field, String type, String value) {
        String name = type.replace("connect.", "org.apache.kafka.connect.data.").replace("dbz.", "io.debezium.time.");
        return "{'schema':{'fields':[{'field':'" + field + "','name':'" + name + "','parameters':{'scale':'2'}}]},"
                + "'payload':{'src':'a'," + (field.equals("dst") ? "" : "'dst':'b',") + "'" + field + "':" + value
                + "}}";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'src':'a','dst':'b'}                                               | false | false | false
            {'src':'a','dst':'b','ts':5,'op':'delete'}                          | true  | false | false
            {'src':'a','dst':'b','ts':5,'op':'delete','__deleted':'false'}      | true  | false | false
            {'src':'a','dst':'b','ts':5,'__deleted':'false'}                    | true  | true  | false
            {'src':'a','dst':'b','ts':5,'count':2,'__deleted':'true'}           | true  | true  | true
            {'src':'0','dst':'b','ts':5,'count':2,'graph':'g','__deleted':true} | true  | true  | true
            {'src':'a','dst':'b','ts':5,'__op':'d'}                             | true  | true  | true
            {'op':'d','before':{'src':'a','dst':'b','ts':5}}                    | true  | true  | true
            {'op':'d','before':{'src':'a','dst':'b'},'source':{'ts_ms':5}}      | false | true  | false
            {'op':'d','before':{'src':'a','dst':'b','ts':0}}                    | false | true  | false
            """)
    void aChangeSaysHowItCame(String json, boolean timed, boolean captured, boolean dated) {
        assertThat(changes(PARSER, json))
                .singleElement()
                .extracting(Change::timed, Change::captured, Change::isDatedDelete)
                .containsExactly(timed, captured, dated);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'dst':'b','count':500         | 'dst':'b','count':501         | ab+1
            'dst':'b','count':500         | 'dst':'b','count':498         | ab-2
            'dst':'b','count':0           | 'dst':'b','count':4           | ab+4
            'dst':'b','count':null        | 'dst':'b','count':4           | ab+3
            'dst':'b','count':4           | 'dst':'b','count':0           | ab-4
            'dst':'b','count':3           | 'dst':'b','count':'3.0'       | ``
            'dst':'b','count':500,'ts':10 | 'dst':'b','count':501,'ts':20 | ab+1@20
            'dst':'b','count':500,'ts':10 | 'dst':'b','count':498,'ts':20 | ab-2@10
            'dst':'b','count':500,'ts':10 | 'dst':'b','count':500,'ts':20 | ``
            'dst':'b','count':500,'ts':20 | 'dst':'b','count':501,'ts':10 | ab-500@20 ab+501@10
            'dst':'b','count':2,'ts':null | 'dst':'b','count':2,'ts':10   | ab-2 ab+2@10
            'dst':'b','ts':10             | 'dst':'b','ts':20             | ab-1@10 ab+1@20
            'dst':'b','count':5           | 'dst':'c','count':6           | ab-5 ac+6
            'dst':'b','graph':'g'         | 'dst':'b','graph':'h'         | ab-1 ab+1
            'dst':['b','c']               | 'dst':['d','c']               | ab-1 ad+1
            'dst':'b','count':5           | 'dst':null,'count':5          | ab-5
            'dst':'b','ts':1900000000     | 'dst':'b','ts':20             | ab+1@20
            """)
    void anUpdateIsOnlyItsDifference(String before, String after, String events) {
        assertThat(read("{'op':'u','before':{'src':'a'," + before + "},'after':{'src':'a'," + after + "}}"))
                .isEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'src':2,'dst':0                         | 20-1
            'src':0,'dst':2,'note':null,'spam':false | 02-1
            'src':2,'dst':0,'id':9,'note':''        | 20-1
            'src':2,'dst':0,'ts':10,'note':''       | 20-1@10
            'src':2,'dst':3,'note':''               | 23-1
            'src':2,'dst':3,'ts':'1970-01-01Z'      | 23-1
            'src':2,'dst':3,'id':9,'count':null     | 23-1
            """)
    void aDeletedRowMayHoldZerosAndBlanks(String row, String events) {
        assertThat(read("{'op':'d','before':{" + row + "}}")).isEqualTo(events);
        assertThat(read("{" + row + ",'__deleted':'true'}")).isEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'id':9,'src':0,'dst':0
            'id':9,'src':0,'dst':0,'ts':10
            'id':9,'src':'','dst':''
            'id':9,'members':[]
            'src':2,'dst':null
            'src':2,'dst':''
            'src':2,'dst':0,'name':''
            'src':2,'dst':0,'born':'1970-01-01T00:00:00Z'
            'src':2,'dst':0,'ts':0
            'src':2,'dst':3,'count':0
            'src':2,'dst':3,'count':null
            'src':2,'dst':3,'count':1,'ts':0
            'src':2,'dst':3,'graph':''
            'src':2,'dst':3,'graph':null
            'src':2,'dst':'__debezium_unavailable_value'
            'src':2,'dst':'X19kZWJleml1bV91bmF2YWlsYWJsZV92YWx1ZQ=='
            """)
    void anOldRowOfPlaceholdersIsRefused(String row) {
        for (String json : List.of(
                "{'op':'d','before':{" + row + "}}",
                "{'op':'u','before':{" + row + "},'after':{'src':7,'dst':8}}",
                "{'schema':null,'payload':{" + row + ",'__deleted':'true','__table':'t'}}")) {
            assertRefused(json, Reason.MISSING_FIELD, "REPLICA IDENTITY FULL");
        }
    }

    @Test
    void aValueInAnOptionalColumnShowsThatTheRowIsWhole() {
        String record = "{'schema':{'fields':[{'field':'before','fields':[{'field':'note','optional':true%s}]}]},"
                + "'payload':{'op':'d','before':{'src':2,'dst':0,'note':''}}}";
        assertThat(read(record.replace("%s", ""))).isEqualTo("20-1");
        assertRefused(record.replace("%s", ",'default':''"), Reason.MISSING_FIELD, "its dst");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ts    | dbz.Date           | 2                      | ab+1@172800
            ts    | connect.Date       | -1                     | ab+1@-86400
            ts    | dbz.Timestamp      | 5000                   | ab+1@5
            ts    | connect.Timestamp  | 5000                   | ab+1@5
            ts    | dbz.MicroTimestamp | 5000000                | ab+1@5
            ts    | dbz.NanoTimestamp  | -5000000000            | ab+1@-5
            ts    | connect.Decimal    | 'AfQ='                 | ab+1@5
            count | connect.Decimal    | 'AfQ='                 | ab+5
            dst   | connect.Decimal    | '/gw='                 | a-5+1
            dst   | connect.Decimal    | 90071992547409930.00   | a90071992547409930+1
            dst   | other              | 'AfQ='                 | aAfQ=+1
            """)
    void theSchemaSaysHowToReadAValue(String field, String type, String value, String events) {
        assertThat(read(typed(field, type, value))).isEqualTo(events);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ts    | dbz.MicroTime      | 5000                              | BAD_TIME  | a date or a timestamp
            ts    | dbz.Date           | 9223372036854775807               | BAD_TIME  | years
            ts    | dbz.MicroTimestamp | 9223372036825200000               | BAD_TIME  | years
            ts    | dbz.Date           | 'soon'                            | BAD_TIME  | whole number
            dst   | connect.Decimal    | 'AQ=='                            | BAD_ID    | "0.01" is not a whole
            dst   | connect.Decimal    | '!'                               | BAD_ID    | base64
            dst   | other              | {'scale':-999999999,'value':'AQ=='} | BAD_ID  | too many digits
            count | connect.Decimal    | 'AQ=='                            | BAD_COUNT | whole
            """)
    void aValueThatItsTypeDoesNotAllowIsRefused(String field, String type, String value, Reason reason, String words) {
        assertRefused(typed(field, type, value), reason, words);
    }

    @Test
    void typesAreFoundByPointerWhereverTheSchemaStands() {
        Fields fields = new Fields("src", "dst", "", "/at/0/day", "", "", "");
        RecordParser parser = new RecordParser(
                new RecordFormat(fields, EpochUnit.MILLIS, ZoneId.of("+02:00"), Duration.ZERO, Limits.DEFAULT));
        String json = "\0\0\0\0\1{'payload':{'src':1,'dst':2,'at':[{'day':19753}]},'schema':{'fields':[{'field':'at',"
                + "'items':{'fields':[{'field':'day','name':'io.debezium.time.Date'}]}}]}}";
        assertThat(Instant.ofEpochMilli(changes(parser, json).get(0).event().ts()))
                .isEqualTo("2024-01-30T22:00:00Z");
    }

    @Test
    void onlyACapturedRowsSmallTimeIsTakenForADate() {
        assertRefused("{'op':'c','after':{'src':'a','dst':'b','ts':19753}}", Reason.BAD_TIME, "schemas.enable");
        assertThat(read("{'src':'a','dst':'b','ts':19753}")).isEqualTo("ab+1@19753");
    }

    @Test
    void theOrderOfMembersIsNoChange() {
        assertThat(
                        read(
                                "{'op':'u','before':{'members':['a','b'],'count':500},'after':{'members':['b','a'],'count':501}}"))
                .isEqualTo("ba+1");
    }

    @Test
    void aDeletedMarkIsReadInAnyCaseOrRefused() {
        assertThat(read("{'src':'a','dst':'b','__deleted':'True'}")).isEqualTo("ab-1");
        assertRefused("{'src':'a','dst':'b','__deleted':1}", Reason.BAD_OP, "true or false");
    }
}
