package org.pearstreams.engine.internal.contacts;

/**
 * A pair's first contact, packed into one int.
 *
 * @param side 1 if the pair's source began it, 2 if its target did, and 0 once the other has answered
 * @param common the common neighbours that its ends had then, up to 255
 * @param strangeness how unlikely it was, from 0 to 2
 * @param occasion how far it stood alone, from 0 to 1: little, for one recipient of a list
 */
public record Meeting(int side, int common, double strangeness, double occasion) {
    private static final int BYTE = 0xff;
    private static final double STEPS = 100;

    static Meeting unpack(int bits) {
        return new Meeting(bits & 3, bits >>> 18, (bits >>> 2 & BYTE) / STEPS, (bits >>> 10 & BYTE) / STEPS);
    }

    int pack() {
        return side
                | (int) Math.round(strangeness * STEPS) << 2
                | (int) Math.round(occasion * STEPS) << 10
                | Math.min(BYTE, common) << 18;
    }

    public boolean isAnswered() {
        return side == 0;
    }

    Meeting answered() {
        return new Meeting(0, common, strangeness, occasion);
    }
}
