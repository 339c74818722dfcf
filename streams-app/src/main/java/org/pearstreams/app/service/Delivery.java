package org.pearstreams.app.service;

/**
 * What became of a sender's events. None after those counted here has left it.
 *
 * @param first how many, from the start and with no gap, the broker confirmed
 * @param later how many more it confirmed, among the unknown
 * @param unknown how many it did not confirm. It may have them all the same, as its answer can be lost
 */
public record Delivery(long first, long later, long unknown) {
    public static final Delivery NONE = new Delivery(0, 0, 0);
}
