package org.pearstreams.app.cli;

import java.util.Locale;
import org.pearstreams.app.service.Delivery;

/**
 * What a send achieved, in words. It counts events and not rows, as a stop may fall within a row.
 *
 * @param skipped how many events an earlier send had taken care of
 */
record SendSummary(String topic, long skipped, Delivery delivery) {
    static String events(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "event" : "events");
    }

    String whole() {
        return "sent " + sent();
    }

    /**
     * For a send that ended early: what is certain, what is not, and how to go on.
     *
     * @param same what must not change for the count to hold
     */
    String partial(String same) {
        long certain = skipped + delivery.first();
        if (delivery.equals(Delivery.NONE)) {
            return "Nothing was sent";
        }
        if (delivery.unknown() == 0) {
            return "Sent exactly " + sent() + ". To go on, give " + same + ", with --skip " + certain;
        }
        long open = delivery.later() + delivery.unknown();
        return String.format(
                Locale.ROOT,
                "The broker confirmed %s. Of the next %,d, %s may or may not have arrived, and none after those was"
                        + " sent. To go on, give %s: --skip %d loses none but may repeat up to %,d, and --skip %d"
                        + " repeats none but may lose up to %,d",
                sent(),
                open,
                delivery.later() == 0
                        ? "each"
                        : String.format(Locale.ROOT, "it confirmed %,d; the others", delivery.later()),
                same,
                certain,
                open,
                certain + open,
                delivery.unknown());
    }

    private String sent() {
        return events(delivery.first()) + " to " + topic
                + (skipped == 0 ? "" : String.format(Locale.ROOT, ", after skipping %,d", skipped));
    }
}
