package org.pearstreams.app.demo;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a demo runs: a data directory, temporary unless one is named. */
public final class Stage implements Closeable {
    private final Path directory;
    private final boolean temporary;

    public Stage(@Nullable Path named) throws IOException {
        temporary = named == null;
        directory = named == null ? Files.createTempDirectory("pear-demo-") : named;
    }

    public Path directory() {
        return directory;
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
