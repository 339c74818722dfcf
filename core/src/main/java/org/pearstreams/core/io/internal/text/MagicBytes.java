package org.pearstreams.core.io.internal.text;

/** The first bytes by which a format or an encoding is known. */
public final class MagicBytes {
    private MagicBytes() {}

    public static boolean startsWith(byte[] value, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == value.length || value[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }
}
