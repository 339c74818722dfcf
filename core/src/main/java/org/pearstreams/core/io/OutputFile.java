package org.pearstreams.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.pearstreams.core.io.internal.text.FileErrors;

/** Writes a file that appears whole or not at all. */
public final class OutputFile {
    /** Writes the file's text. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFile() {}

    /**
     * Writes UTF-8 beside the file and then renames it, so a failure leaves an older file as it was. A name that ends
     * in {@code .gz} is compressed. A device or a named pipe is written directly.
     */
    public static void write(Path file, Content content) {
        boolean gzip = file.toString().endsWith(".gz");
        try {
            if (!Files.exists(file)) {
                replace(file.toAbsolutePath(), gzip, content);
            } else if (Files.isRegularFile(file) && !file.startsWith("/dev/stdout") && !file.startsWith("/dev/fd")) {
                replace(file.toRealPath(), gzip, content);
            } else {
                try (Writer out = writer(Files.newOutputStream(file, StandardOpenOption.APPEND), gzip)) {
                    content.writeTo(out);
                }
            }
        } catch (IOException e) {
            throw FileErrors.of("write", file.toString(), e);
        } catch (UncheckedIOException e) {
            throw FileErrors.of("write", file.toString(), requireNonNull(e.getCause()));
        }
    }

    private static void replace(Path file, boolean gzip, Content content) throws IOException {
        Path partial = file.resolveSibling(
                ".pear-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            Files.createFile(partial);
            partial.toFile().deleteOnExit();
            try (Writer out = writer(Files.newOutputStream(partial), gzip)) {
                PosixFileAttributeView old = Files.getFileAttributeView(file, PosixFileAttributeView.class);
                if (old != null && Files.exists(file)) {
                    Files.setPosixFilePermissions(partial, old.readAttributes().permissions());
                }
                content.writeTo(out);
            }
            try (FileChannel written = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                written.force(false);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static Writer writer(OutputStream out, boolean gzip) throws IOException {
        return new BufferedWriter(
                new OutputStreamWriter(gzip ? new GZIPOutputStream(out, 1 << 16) : out, UTF_8), 1 << 16);
    }
}
