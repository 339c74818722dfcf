package org.pearstreams.core.io;

import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;

/** Where a JSON record holds each part of an event, as JSON pointers (RFC 6901) such as {@code /from/id}. */
public record Fields(String src, String dst, String members, String ts, String count, String graph, String op) {
    public static final Fields DEFAULT = new Fields("/src", "/dst", "/members", "/ts", "/count", "/graph", "/op");

    /** A bare name stands for that top-level field, and an empty pointer for a part that is never read. */
    public Fields {
        src = pointer(src);
        dst = pointer(dst);
        members = pointer(members);
        ts = pointer(ts);
        count = pointer(count);
        graph = pointer(graph);
        op = pointer(op);
        if (members.isEmpty() && (src.isEmpty() || dst.isEmpty())) {
            throw new PearException("pear.field.src and pear.field.dst, or else pear.field.members, must be set");
        }
        if (!src.isEmpty() && src.equals(dst)) {
            throw new PearException("pear.field.src and pear.field.dst are both " + Text.quoted(src));
        }
    }

    private static String pointer(String text) {
        return text.isEmpty() || text.startsWith("/")
                ? text
                : "/" + text.replace("~", "~0").replace("/", "~1");
    }
}
