package org.pearstreams.bench.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pearstreams.bench.faults.Input.Meaning;

/** Each test spoils a right history in one way. */
class AuditTest {
    private static final Pair AB = new Pair("g", "a", "b");
    private static final Pair CD = new Pair("g", "c", "d");
    private static final String BURST = "['g','burst','pair','a','b']";

    private final Sent sent = new Sent(Duration.ofSeconds(10));
    private final Audit audit = new Audit(sent);
    private final Map<Pair, Long> predicted = new HashMap<>(Map.of(AB, 1L, CD, 1L));
    private final Set<JsonNode> served = new HashSet<>();

    @BeforeEach
    void publishARightHistory() {
        send(Meaning.INSERT, AB, 2, 1000);
        send(Meaning.INSERT, CD, 1, 1000);
        sendBad();
        weights(AB, 2, 1);
        weights(CD, 1, 1);
        run(1, 2, 2, 0);
        deadLetter(2);
        assertThat(findings()).isEmpty();
    }

    @Test
    void catchesADoubledEvent() {
        send(Meaning.INSERT, AB, 1, 1000);
        weights(AB, 4, 2);
        run(2, 4, 1, 0);
        assertFinds("more events than were sent", "g:a-b has 4, not 3", "count of events is wrong");
    }

    @Test
    void catchesALostEvent() {
        send(Meaning.INSERT, AB, 1, 1000);
        send(Meaning.INSERT, AB, 1, 1000);
        weights(AB, 3, 2);
        run(2, 3, 1, 0);
        assertFinds("g:a-b has 3, not 4", "count of events is wrong");
    }

    @Test
    void catchesAStaleOverwriteThatALaterRunHeals() {
        send(Meaning.INSERT, AB, 1, 1000);
        weights(AB, 3, 2);
        run(2, 3, 1, 0);
        weights(AB, 2, 1);
        weights(AB, 3, 3);
        run(3, 3, 1, 0);
        assertFinds("overwritten by a run that is not newer", "sent other than the weighted edges that it counted");
    }

    @Test
    void catchesARepeatedDeadLetter() {
        deadLetter(2);
        assertFinds("a dead letter was repeated");
    }

    @Test
    void catchesAMissingDeadLetterAndOneOfAGoodRecord() {
        sendBad();
        deadLetter(0);
        assertFinds("has no dead letter", "is of no bad record");
    }

    @Test
    void catchesRepeats() {
        weights(AB, 2, 2);
        run(1, 2, 2, 0);
        record(Audit.EDGES, "['g','x','y']", null);
        assertFinds("sent again unchanged", "number did not rise", "a tombstone for a pair that was not there");
    }

    @Test
    void catchesAWrongPrediction() {
        predicted.put(AB, 2L);
        assertFinds("a predicted weight is wrong");
    }

    @Test
    void catchesAPairThatOutlivesTheWindow() {
        send(Meaning.INSERT, AB, 2, 11_000);
        predicted.remove(CD);
        assertFinds("a pair should be gone (1): [g:c-d]", "count of events is wrong");
    }

    @Test
    void aDeleteCancelsTheNewestEvents() {
        send(Meaning.INSERT, AB, 3, 5000);
        send(Meaning.DELETE, AB, 2, 6000);
        send(Meaning.INSERT, CD, 4, 11_000);
        assertThat(sent.weights()).isEqualTo(Map.of(AB, 1L, CD, 4L));
    }

    @Test
    void followsAFloodsAlert() {
        send(Meaning.FLOOD, AB, 100, 1000);
        weights(AB, 102, 2);
        run(2, 3, 1, 1);
        assertFinds("a flood raised no alert", "count of open alerts is wrong", "no flood opened an incident");
        record(Audit.INCIDENTS, "['g','i']", "{'graph':'g','status':'open'}");
        record(Audit.INCIDENTS, "['g','i']", "{'graph':'g','status':'resolved'}");
        JsonNode open = alert("open", 30, 1);
        assertFinds("open on the topic and not in the API");
        served.add(open);
        assertFinds();
        alert("cleared", 0, 2);
        assertFinds("open in the API and not on the topic");
        served.clear();
        assertFinds();
    }

    @Test
    void catchesAnIllegalLifeCycle() {
        alert("cleared", 0, 1);
        alert("open", 30, 1);
        alert("open", 30, 0);
        alert("open", 30, 0);
        record(Audit.ALERTS, BURST, "{'status':'open','openedAt':'later'}");
        record(Audit.ALERTS, BURST, null);
        assertFinds(
                "cleared that was not open",
                "with nothing new",
                "lost its opening",
                "by an older run",
                "had not cleared");
    }

    @Test
    void catchesAnAlertOnAPairThatIsGone() {
        served.add(alert("open", 30, 1));
        send(Meaning.DELETE, AB, 0, 1000);
        assertThat(findings()).anyMatch(line -> line.startsWith("an alert is open for a pair that is gone"));
    }

    private void assertFinds(String... parts) {
        List<String> findings = findings();
        assertThat(findings).hasSameSizeAs(parts);
        assertThat(parts).allSatisfy(part -> assertThat(findings).anyMatch(line -> line.contains(part)));
    }

    private List<String> findings() {
        List<String> all = new ArrayList<>(audit.violations());
        all.addAll(audit.differences(predicted, served, Map.of()));
        return all;
    }

    private void send(Meaning meaning, Pair pair, long count, long ts) {
        sent.add(new Input(0, "good", meaning, "g", List.of(pair), count, ts));
    }

    private void sendBad() {
        sent.add(new Input(0, "bad", Meaning.BAD, "", List.of(), 0, 0));
    }

    private void weights(Pair pair, int observed, int run) {
        record(
                Audit.EDGES,
                "['g','%s','%s']".formatted(pair.src(), pair.dst()),
                "{'observedWeight':%d,'predictedWeight':1,'run':%d}".formatted(observed, run));
    }

    private void run(int number, int events, int changedEdges, int bursts) {
        String json = """
                {'graph':'g','run':%d,'events':%d,'lateEvents':0,'edges':2,'changedEdges':%d,
                'ts':'1970-01-01T00:00:01Z','alerts':{'burst':{'open':%d}}}""".formatted(number, events, changedEdges, bursts);
        record(Audit.RUNS, "g", json);
    }

    private JsonNode alert(String status, int score, int run) {
        String json = "{'graph':'g','kind':'burst','role':'pair','src':'a','dst':'b','status':'%s','score':%d,'run':%d}"
                .formatted(status, score, run);
        record(Audit.ALERTS, BURST, json);
        return AuditJson.parse(json.replace('\'', '"'));
    }

    private void deadLetter(long offset) {
        ConsumerRecord<String, String> letter = new ConsumerRecord<>(Audit.DEAD_LETTERS, 0, 0, null, "bad");
        letter.headers()
                .add("pear.source.partition", "0".getBytes(UTF_8))
                .add("pear.source.offset", String.valueOf(offset).getBytes(UTF_8));
        audit.accept(letter);
    }

    private void record(String topic, String key, String value) {
        audit.accept(new ConsumerRecord<>(
                topic, 0, 0, key.replace('\'', '"'), value == null ? null : value.replace('\'', '"')));
    }
}
