package org.pearstreams.app.report;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pearstreams.core.Text;

/** Builds a page in which text stays text. */
final class Html {
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Html() {}

    static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** For what comes from the data: a control character is spelt out, as it is on a terminal. */
    static String text(String text) {
        return escape(Text.printable(text));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Puts markup in the template's slots. It makes one pass, so a slot's name within a value stays as it is. */
    static String fill(String template, Map<String, String> markup) {
        return SLOT.matcher(template)
                .replaceAll(slot -> Matcher.quoteReplacement(requireNonNull(markup.get(slot.group(1)))));
    }
}
