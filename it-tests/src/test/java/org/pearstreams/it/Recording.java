package org.pearstreams.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What a release left on a broker when it stopped with events in flight, and what it said when it went on from there.
 * Bytes are held as text, with one character for each.
 *
 * @param resumed after the events in flight
 * @param later the input that came next
 * @param advanced after that
 */
record Recording(
        Map<String, String> settings, List<Log> topics, Outcome resumed, ReleaseScript.Step later, Outcome advanced) {
    /** Holds a folder for each release. */
    static final Path RELEASES = Path.of(System.getProperty("pear.root"), "it-tests/src/test/resources/releases");

    private static final String FILE = "recording.json.gz";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** @param committed the group's offset in each partition, counted from the first record here; none for an output */
    record Log(String name, int partitions, Map<String, String> config, List<Long> committed, List<Entry> records) {}

    /** @param headers names and values, in turn */
    record Entry(int partition, String key, String value, List<String> headers) {
        static Entry of(ConsumerRecord<byte[], byte[]> record) {
            return new Entry(
                    record.partition(),
                    text(record.key()),
                    text(record.value()),
                    Stream.of(record.headers().toArray())
                            .flatMap(header -> Stream.of(header.key(), text(header.value())))
                            .toList());
        }

        /** It is stamped with the present time, or retention would delete it. */
        ProducerRecord<byte[], byte[]> to(String topic) {
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, partition, bytes(key), bytes(value));
            for (int i = 0; i < headers.size(); i += 2) {
                record.headers().add(headers.get(i), bytes(headers.get(i + 1)));
            }
            return record;
        }
    }

    /**
     * @param events counted by all graphs, late ones included
     * @param answers by the path that was asked for
     * @param weights each record of a pair since the stop, as its key and its weights
     * @param alerts each record of an alert since the stop, as its key and its status
     */
    record Outcome(long events, Map<String, JsonNode> answers, List<String> weights, List<String> alerts) {}

    static List<Path> releases() throws IOException {
        try (Stream<Path> folders = Files.list(RELEASES)) {
            return folders.sorted().toList();
        }
    }

    static Recording read(Path release) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.resolve(FILE)))) {
            return JSON.readValue(in, Recording.class);
        }
    }

    void write(Path release) throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(release.resolve(FILE)))) {
            JSON.writeValue(out, this);
        }
    }

    /** How many records the topic of this name held at the stop. */
    int size(String topic) {
        return topics.stream()
                .filter(log -> log.name().equals(topic))
                .findAny()
                .orElseThrow()
                .records()
                .size();
    }

    private static String text(byte[] bytes) {
        return bytes == null ? null : new String(bytes, ISO_8859_1);
    }

    private static byte[] bytes(String text) {
        return text == null ? null : text.getBytes(ISO_8859_1);
    }
}
