package org.pearstreams.core.io.internal.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;

/** Words for what the file system refused. Java's own message is often the path alone. */
public final class FileErrors {
    private FileErrors() {}

    public static PearException of(String action, String file, IOException error) {
        String cause = error.getMessage();
        if (error instanceof NoSuchFileException) {
            cause = "no such file or folder";
        } else if (error instanceof AccessDeniedException) {
            cause = "permission denied";
        } else if (error instanceof java.io.EOFException) {
            cause = "the gzip data is cut short";
        } else if (error instanceof FileSystemException refusal && refusal.getReason() != null) {
            cause = refusal.getReason();
        }
        return new PearException("cannot " + action + " " + Text.printable(file + ": " + cause), error);
    }
}
