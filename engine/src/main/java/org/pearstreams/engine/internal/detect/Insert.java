package org.pearstreams.engine.internal.detect;

import java.util.function.IntConsumer;
import org.pearstreams.engine.internal.contacts.Contact;

/**
 * An insert that the graph has taken, by the ids that it has there.
 *
 * @param before the pair's weight before it
 * @param gathering 0, or for the many pairs of a list or a meeting, after the first few, its {@link Gathering#id}
 * @param amongRecipients whether it is only a meeting's pair of two members who have been seen in it already
 * @param windowStart a subject last seen before this has expired, even if no run has removed it yet
 * @param holdsExpired whether some of the pair's weight has left the window, and waits to be taken back
 * @param contact how its ends knew each other
 */
public record Insert(
        int edge,
        int sender,
        int receiver,
        long ts,
        long count,
        long before,
        int gathering,
        boolean amongRecipients,
        long windowStart,
        boolean holdsExpired,
        Contact contact) {
    /** Visits each end that is new, or had left the window and only waited to be removed. */
    void forEachNewEnd(IntConsumer visitor) {
        if (contact.isNewSender()) {
            visitor.accept(sender);
        }
        if (contact.isNewReceiver()) {
            visitor.accept(receiver);
        }
    }
}
