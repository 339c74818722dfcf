package org.pearstreams.engine.internal.store;

import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A store whose keys are in the order of their unsigned bytes. */
public interface KeyValues {
    byte @Nullable [] get(byte[] key);

    /** A null value deletes. */
    void put(byte[] key, byte @Nullable [] value);

    /** Visits the keys between two bounds, both included, for as long as the visitor says true. It may not write. */
    void scan(byte[] from, byte @Nullable [] to, boolean reverse, BiPredicate<byte[], byte[]> visitor);
}
