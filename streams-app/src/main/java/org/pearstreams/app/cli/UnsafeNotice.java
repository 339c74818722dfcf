package org.pearstreams.app.cli;

import java.lang.reflect.Field;

/**
 * Java 24 and later print a notice to Kafka's maintainers when its broker first unmaps a file. A user can do nothing
 * about it, and a jar's manifest has no entry for the option that turns it off.
 */
final class UnsafeNotice {
    private UnsafeNotice() {}

    /** Marks it as given, unless the user has set that option. */
    static void silence() {
        if (Runtime.version().feature() < 24 || System.getProperty("sun.misc.unsafe.memory.access") != null) {
            return;
        }
        try {
            Field given = Class.forName("sun.misc.Unsafe").getDeclaredField("memoryAccessWarned");
            given.setAccessible(true);
            given.setBoolean(null, true);
        } catch (ReflectiveOperationException | RuntimeException e) {
            // On a Java that keeps it elsewhere, the notice is all the harm.
        }
    }
}
