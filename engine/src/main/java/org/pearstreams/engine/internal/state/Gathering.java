package org.pearstreams.engine.internal.state;

import org.pearstreams.core.graph.EdgeEvent;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/**
 * Tells which inserts are one message to a list, or one meeting. It sees that from the events alone, so a file with a row
 * for each recipient reads as the record with a list does. They come one after another with the same time and count: a
 * sender's row of recipients, and in a meeting then each member's row of those who follow it.
 */
public final class Gathering {
    private long ts = EdgeEvent.NO_TIME;
    private long count;
    private int id;
    private int size;

    // The present row: its sender, its first, second and last recipients, its length and the most that it may have.
    private String sender = "";
    private String first = "";
    private String second = "";
    private String last = "";
    private int length;
    private int longest;

    /** Takes the next insert, and returns how many of its gathering came before it. */
    public int join(EdgeEvent event) {
        String dst = event.dst();
        boolean alike = event.ts() == ts && event.count() == count;
        if (alike
                && event.src().equals(sender)
                && length < longest
                && !dst.equals(last)
                && !dst.equals(first)
                && !dst.equals(second)) {
            second = ++length == 2 ? dst : second;
        } else if (alike && event.src().equals(first) && dst.equals(second)) {
            startRow(event, length - 1);
        } else {
            startRow(event, Integer.MAX_VALUE);
            ts = event.ts();
            count = event.count();
            id = sender.hashCode() | 1;
            size = 0;
        }
        last = dst;
        return size++;
    }

    /** Never 0, and the same for all that one sender begins. */
    public int id() {
        return id;
    }

    /** Whether the last insert was between two others than the one who began it. */
    public boolean isAmongRecipients() {
        return longest < Integer.MAX_VALUE;
    }

    void write(Packer out) {
        out.number(ts).number(count).number(id).number(size).number(length).number(longest);
        out.text(sender).text(first).text(second).text(last);
    }

    void read(Unpacker in) {
        ts = in.number();
        count = in.number();
        id = (int) in.number();
        size = (int) in.number();
        length = (int) in.number();
        longest = (int) in.number();
        sender = in.text();
        first = in.text();
        second = in.text();
        last = in.text();
    }

    private void startRow(EdgeEvent event, int most) {
        sender = event.src();
        first = event.dst();
        second = "";
        length = 1;
        longest = most;
    }
}
