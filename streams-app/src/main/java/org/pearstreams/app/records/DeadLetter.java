package org.pearstreams.app.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.Text;

/**
 * Why a record was refused, and where it came from.
 *
 * @param code one of a few words, for programs and metrics
 * @param reason a sentence, for people
 */
public record DeadLetter(String code, String reason, String topic, int partition, long offset) {
    public static final String CODE = "pear.code";
    public static final String REASON = "pear.reason";
    public static final String CUT = "pear.cut";
    public static final String TOPIC = "pear.source.topic";
    public static final String PARTITION = "pear.source.partition";
    public static final String OFFSET = "pear.source.offset";

    private static final String OURS = "pear.";
    private static final int FRAMING_BYTES = 128;
    private static final int HEADER_FRAMING_BYTES = 10;

    /** The original record, with our headers added. */
    public Output of(byte @Nullable [] key, byte @Nullable [] value, Iterable<Header> original) {
        List<Header> headers = new ArrayList<>();
        original.forEach(headers::add);
        headers.removeIf(DeadLetter::isOurs);
        headers.addAll(List.of(
                header(CODE, code),
                header(REASON, Text.printable(reason)),
                header(TOPIC, topic),
                header(PARTITION, partition),
                header(OFFSET, offset)));
        return new Output(Topic.DEAD_LETTERS, key, value, headers);
    }

    /** The text of one of a letter's headers, or the empty string. */
    public static String text(Output letter, String name) {
        return letter.headers().stream()
                .filter(header -> header.key().equals(name))
                .map(header -> new String(header.value(), UTF_8))
                .findAny()
                .orElse("");
    }

    /** Where the original was, as {@code topic-partition@offset}. */
    public static String place(Output letter) {
        return text(letter, TOPIC) + "-" + text(letter, PARTITION) + "@" + text(letter, OFFSET);
    }

    /** The letter, cut so that the whole is at most {@code mostBytes}. Our own headers stay, even if they pass that. */
    public static Output cut(Output letter, int mostBytes) {
        if (fits(letter, mostBytes)) {
            return letter;
        }
        List<Header> ours = new ArrayList<>();
        List<Header> headers = new ArrayList<>();
        letter.headers().forEach(header -> (isOurs(header) ? ours : headers).add(header));
        if (text(letter, CUT).isEmpty()) {
            ours.add(header(
                    CUT,
                    "the original had a key of " + length(letter.key()) + " bytes, a value of " + length(letter.value())
                            + " and headers of " + size(headers)));
        }
        int room = Math.max(0, room(mostBytes) - size(ours));
        if (size(headers) > room / 8) {
            headers.clear();
        }
        byte[] key = cut(letter.key(), room / 8);
        byte[] value = cut(letter.value(), room - length(key) - size(headers));
        headers.addAll(ours);
        return new Output(Topic.DEAD_LETTERS, key, value, headers);
    }

    public static boolean fits(Output letter, int mostBytes) {
        return size(letter.key(), letter.value(), letter.headers()) <= room(mostBytes);
    }

    public static int size(byte @Nullable [] key, byte @Nullable [] value, Iterable<Header> headers) {
        return length(key) + length(value) + size(headers);
    }

    /** Bytes that do not compress grow a little in a compressed batch. */
    private static int room(int mostBytes) {
        return mostBytes - mostBytes / 128 - FRAMING_BYTES;
    }

    private static boolean isOurs(Header header) {
        return header.key().startsWith(OURS);
    }

    private static Header header(String name, Object value) {
        return new RecordHeader(name, value.toString().getBytes(UTF_8));
    }

    private static int size(Iterable<Header> headers) {
        return StreamSupport.stream(headers.spliterator(), false)
                .mapToInt(header -> header.key().getBytes(UTF_8).length + length(header.value()) + HEADER_FRAMING_BYTES)
                .sum();
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] cut(byte @Nullable [] bytes, int most) {
        return bytes == null || bytes.length <= most ? bytes : Arrays.copyOf(bytes, most);
    }
}
