package org.pearstreams.app.service;

import java.util.HashSet;
import java.util.Set;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Which events the broker has confirmed, by their number from 0. Partitions answer in any order. */
final class Receipts {
    /** Bounds what is in doubt when the broker fails. The producer's buffer alone would hold a million. */
    static final int MOST_OPEN = 20_000;

    private final Set<Long> pastTheGap = new HashSet<>();
    private long firstOpen;
    private boolean closed;
    private @Nullable Exception failure;

    /** Waits until this event may go, and says false if none may any more. */
    synchronized boolean awaitRoom(long number) {
        try {
            while (!closed && number - firstOpen >= MOST_OPEN) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        return !closed;
    }

    synchronized void confirm(long number) {
        if (number != firstOpen) {
            pastTheGap.add(number);
            return;
        }
        do {
            firstOpen++;
        } while (!pastTheGap.isEmpty() && pastTheGap.remove(firstOpen));
        notifyAll();
    }

    /** Lets no more events go. Those under way may still be confirmed. Says whether this is the first failure. */
    synchronized boolean close(@Nullable Exception cause) {
        closed = true;
        notifyAll();
        if (failure != null || cause == null) {
            return false;
        }
        failure = cause;
        return true;
    }

    synchronized @Nullable Exception failure() {
        return failure;
    }

    synchronized Delivery of(long queued) {
        return new Delivery(firstOpen, pastTheGap.size(), queued - firstOpen - pastTheGap.size());
    }
}
