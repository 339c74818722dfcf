package org.pearstreams.core.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;
import org.pearstreams.core.io.ReadOptions;

/**
 * A file's text as bytes in which ASCII stands for itself: unzipped, without a byte-order mark, and out of UTF-16.
 *
 * @param utf8 whether the bytes are known to be UTF-8, and not perhaps in a code page
 */
record Source(InputStream bytes, boolean utf8) {
    /** What stands for bytes that their encoding does not allow. It is never valid in UTF-8 either. */
    private static final byte INVALID = (byte) 0xff;

    private static final int HEAD = 4;

    static Source open(String file, ReadSettings settings, FileReport report) throws IOException {
        InputStream raw = counted(file, settings.progress(), report);
        try {
            PushbackInputStream in = new PushbackInputStream(raw, HEAD);
            if (MagicBytes.startsWith(head(in), 0x1f, 0x8b)) {
                in = new PushbackInputStream(new GZIPInputStream(in, 1 << 16), HEAD);
            }
            byte[] head = head(in);
            refuseOtherFormats(head, report);
            if (MagicBytes.startsWith(head, 0xef, 0xbb, 0xbf)) {
                in.skipNBytes(3);
                return new Source(in, true);
            }
            Charset wide = wideEncoding(head);
            Charset encoding = wide == null ? settings.encoding() : wide;
            return new Source(
                    encoding == null || encoding.equals(UTF_8) ? in : new Recoded(in, encoding), encoding != null);
        } catch (IOException | PearException e) {
            raw.close();
            throw e;
        }
    }

    private static InputStream counted(String file, ReadOptions.Progress progress, FileReport report)
            throws IOException {
        if (file.equals("-")) {
            return new Counted(System.in, false, -1, progress);
        }
        try {
            Path path = Path.of(file);
            if (Files.isDirectory(path)) {
                throw report.error("this is a folder, not a file");
            }
            long size = Files.isRegularFile(path) ? Files.size(path) : -1;
            return new Counted(Files.newInputStream(path), true, size, progress);
        } catch (InvalidPathException e) {
            throw report.error("this is not a valid file name in the system's locale");
        }
    }

    private static byte[] head(PushbackInputStream in) throws IOException {
        byte[] head = in.readNBytes(HEAD);
        in.unread(head);
        return head;
    }

    private static void refuseOtherFormats(byte[] head, FileReport report) {
        String kind = switch (HexFormat.of().formatHex(head)) {
            case "504b0304" -> "a workbook or a zip archive";
            case "d0cf11e0" -> "an Excel workbook";
            case "50415231" -> "a Parquet file";
            case "4f626a01" -> "an Avro file";
            case "28b52ffd" -> "compressed with zstd";
            case "fd377a58" -> "compressed with xz";
            case "425a6839" -> "compressed with bzip2";
            default -> null;
        };
        if (kind != null) {
            throw report.error("this seems to be " + kind + "; give CSV or JSON Lines, plain or gzipped");
        }
    }

    /** By the byte-order mark, or else by the zeros that ASCII has in UTF-16. */
    private static @Nullable Charset wideEncoding(byte[] head) {
        if (MagicBytes.startsWith(head, 0xff, 0xfe, 0, 0) || MagicBytes.startsWith(head, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32");
        }
        if (MagicBytes.startsWith(head, 0xff, 0xfe) || MagicBytes.startsWith(head, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16;
        }
        if (head.length < HEAD) {
            return null;
        }
        if (head[0] != 0 && head[1] == 0 && head[2] != 0 && head[3] == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return head[0] == 0 && head[1] != 0 && head[2] == 0 && head[3] != 0 ? StandardCharsets.UTF_16BE : null;
    }

    private abstract static class BlockStream extends InputStream {
        @Override
        public abstract int read(byte[] into, int offset, int length) throws IOException;

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
        }
    }

    private static final class Counted extends BlockStream {
        private final InputStream in;
        private final boolean owned;
        private final long size;
        private final ReadOptions.Progress progress;
        private long bytes;

        Counted(InputStream in, boolean owned, long size, ReadOptions.Progress progress) {
            this.in = in;
            this.owned = owned;
            this.size = size;
            this.progress = progress;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read = in.read(into, offset, length);
            bytes += Math.max(0, read);
            progress.update(bytes, size);
            return read;
        }

        /** Java 17's gzip takes 0 for the end, and would drop the later members of a file that comes by pipe. */
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            progress.update(bytes, bytes);
            if (owned) {
                in.close();
            }
        }
    }

    /** Any encoding as UTF-8. Faults are passed on in place, so that an error can name their line. */
    private static final class Recoded extends BlockStream {
        private static final String FAULT = "\uffff";

        private final Reader in;
        private final char[] chars = new char[1 << 13];
        private ByteBuffer ready = ByteBuffer.allocate(0);

        Recoded(InputStream bytes, Charset encoding) {
            in = new InputStreamReader(
                    bytes,
                    encoding.newDecoder()
                            .onMalformedInput(CodingErrorAction.REPLACE)
                            .onUnmappableCharacter(CodingErrorAction.REPLACE)
                            .replaceWith(FAULT));
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!ready.hasRemaining()) {
                int read = in.read(chars, 0, chars.length - 1);
                if (read < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[read - 1])) {
                    read += Math.max(0, in.read(chars, read, 1));
                }
                byte[] bytes = new String(chars, 0, read).getBytes(UTF_8);
                for (int i = 2; i < bytes.length; i++) {
                    if (bytes[i - 2] == (byte) 0xef && bytes[i - 1] == (byte) 0xbf && bytes[i] == (byte) 0xbf) {
                        bytes[i] = INVALID;
                    }
                }
                ready = ByteBuffer.wrap(bytes);
            }
            int moved = Math.min(length, ready.remaining());
            ready.get(into, offset, moved);
            return moved;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
