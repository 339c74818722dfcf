package org.pearstreams.core.io.internal.text;

import org.jspecify.annotations.Nullable;
import org.pearstreams.core.io.internal.field.Values;

/**
 * One line of a file.
 *
 * @param end the line break, which a quoted cell keeps
 * @param fault why the line could not be read; its text is then empty
 */
public record TextLine(
        long number, String text, String end, @Nullable String fault) {
    static final String COMMENT_MARKS = "#%";

    /** The first character that is not padding, or 0. */
    char first() {
        for (int i = 0; i < text.length(); i++) {
            if (!Values.isPadding(text.charAt(i))) {
                return text.charAt(i);
            }
        }
        return 0;
    }

    /** A lone Ctrl-Z is how DOS ended a file. */
    public boolean isBlank() {
        return fault == null && (first() == 0 || text.equals("\u001a"));
    }

    public boolean isMarked(ReadSettings settings) {
        return (settings.comments() == null ? COMMENT_MARKS : settings.comments()).indexOf(first()) >= 0;
    }
}
