package org.pearstreams.core.anomaly;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.pearstreams.core.PearException;

/**
 * How weights follow topology in one graph: for any pair, the chance of passing from each layer to the next. It is
 * immutable, takes a few kilobytes, and holds no names.
 */
public final class Pattern {
    private static final byte VERSION = 2;

    /** The last level with enough ordinary pairs to learn from. */
    final int top;

    /** The level up to which a pair counts toward its ends' strength. */
    final int strengthCap;

    final FoweModel shared;
    final FoweModel outside;

    /** Null in a pattern of format version 1, which goes on giving the scores that it gave then. */
    final @Nullable FoweModel plain;

    final Calibration calibration;

    /** For each level, the share of its common neighbours that a pair keeps on passing to the next. */
    final double[] retention;

    /** For each level and CN bin, the observed FoWE; NaN where there was no edge. */
    final float[][] observed;

    private final boolean usable;

    Pattern(
            int strengthCap,
            FoweModel shared,
            FoweModel outside,
            @Nullable FoweModel plain,
            Calibration calibration,
            double[] retention,
            float[][] observed,
            boolean usable) {
        this.top = retention.length - 1;
        this.strengthCap = strengthCap;
        this.shared = shared;
        this.outside = outside;
        this.plain = plain;
        this.calibration = calibration;
        this.retention = retention;
        this.observed = observed;
        this.usable = usable;
    }

    Pattern with(Calibration fitted) {
        return new Pattern(strengthCap, shared, outside, plain, fitted, retention, observed, usable);
    }

    /** False if it was fitted to too little data to raise alerts. */
    public boolean usable() {
        return usable;
    }

    /** The stored form, which starts with its format version. */
    public byte[] toBytes() {
        double[] models = numbers().flatMapToDouble(Arrays::stream).toArray();
        int doubles = retention.length + models.length;
        ByteBuffer out = ByteBuffer.allocate(4 + Double.BYTES * doubles + Float.BYTES * CnBins.COUNT * (top + 1));
        out.put(plain == null ? 1 : VERSION);
        out.put((byte) (usable ? 1 : 0)).put((byte) top).put((byte) strengthCap);
        Arrays.stream(models).forEach(out::putDouble);
        for (int level = 0; level <= top; level++) {
            out.putDouble(retention[level]);
            for (float fowe : observed[level]) {
                out.putFloat(fowe);
            }
        }
        return out.array();
    }

    private Stream<double[]> numbers() {
        if (plain == null) {
            return Stream.of(shared.numbers(), outside.numbers());
        }
        double[] lines = {calibration.knee(), calibration.scale(), calibration.slope()};
        return Stream.of(shared.numbers(), outside.numbers(), plain.numbers(), lines);
    }

    /**
     * Reads what {@link #toBytes} wrote, in this release or an earlier one.
     *
     * @throws PearException if the bytes are damaged or come from a newer release
     */
    public static Pattern fromBytes(byte[] bytes) {
        if (bytes.length > 0 && Byte.toUnsignedInt(bytes[0]) > VERSION) {
            throw new PearException("the stored pattern has format version " + Byte.toUnsignedInt(bytes[0])
                    + ", and this release reads up to " + VERSION + ". Run the release that wrote it, or a later one");
        }
        try {
            return read(ByteBuffer.wrap(bytes));
        } catch (BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static Pattern read(ByteBuffer in) {
        int version = in.get();
        boolean usable = in.get() != 0;
        int top = in.get();
        int strengthCap = in.get();
        if (version < 1 || top < 0 || top > strengthCap || strengthCap >= Levels.COUNT) {
            throw damaged();
        }
        DoubleSupplier next = () -> finite(in.getDouble());
        FoweModel shared = FoweModel.read(View.SHARED, top, next);
        FoweModel outside = FoweModel.read(View.OUTSIDE, top, next);
        FoweModel plain = version == 1 ? null : FoweModel.read(View.PLAIN, top, next);
        Calibration calibration = version == 1
                ? Calibration.FIXED
                : new Calibration(next.getAsDouble(), next.getAsDouble(), next.getAsDouble());
        double[] retention = new double[top + 1];
        float[][] observed = new float[top + 1][CnBins.COUNT];
        for (int level = 0; level <= top; level++) {
            retention[level] = next.getAsDouble();
            for (int bin = 0; bin < CnBins.COUNT; bin++) {
                observed[level][bin] = in.getFloat();
            }
        }
        if (in.hasRemaining() || !calibration.rises()) {
            throw damaged();
        }
        return new Pattern(strengthCap, shared, outside, plain, calibration, retention, observed, usable);
    }

    private static double finite(double value) {
        if (!Double.isFinite(value)) {
            throw damaged();
        }
        return value;
    }

    private static PearException damaged() {
        return new PearException(
                "the stored pattern is damaged: its bytes are not those of a format version up to " + VERSION);
    }
}
