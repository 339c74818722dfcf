package org.pearstreams.app.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;

/** Reads what a {@link Packer} wrote. */
public final class Unpacker {
    private final ByteBuffer buffer;
    private long version;

    private Unpacker(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public static Unpacker key(byte[] bytes) {
        return new Unpacker(bytes);
    }

    /** Opens a value, and refuses one that a later release wrote. */
    public static Unpacker value(byte[] bytes) {
        Unpacker in = new Unpacker(bytes);
        in.version = in.number();
        if (in.version > Packer.VERSION) {
            throw new PearException(
                    "the stored state has format version " + in.version + ", and this release reads up to "
                            + Packer.VERSION + ". Run the newer release that wrote it; nothing has been changed");
        }
        return in;
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** The format that a value was written in. */
    public long version() {
        return version;
    }

    public boolean flag() {
        return number() == 1;
    }

    public byte @Nullable [] bytes() {
        int length = (int) number() - 1;
        if (length < 0) {
            return null;
        }
        byte[] bytes = new byte[length];
        buffer.get(bytes);
        return bytes;
    }

    public long sortable() {
        return buffer.getLong() ^ Long.MIN_VALUE;
    }

    public String text() {
        int length = (int) number();
        String text = new String(buffer.array(), buffer.position(), length, UTF_8);
        buffer.position(buffer.position() + length);
        return text;
    }

    /** The bytes not yet read. Reading from it moves this reader on. */
    public ByteBuffer buffer() {
        return buffer;
    }

    public byte[] rest() {
        return Arrays.copyOfRange(buffer.array(), buffer.position(), buffer.limit());
    }
}
