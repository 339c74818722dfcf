package org.pearstreams.engine.internal.state;

import java.util.Arrays;
import org.pearstreams.engine.internal.store.Packer;
import org.pearstreams.engine.internal.store.Unpacker;

/** A few ints for each dense id, 0 until set. */
public final class Rows {
    /** Pages keep a huge graph clear of the longest array, and of copying one. */
    private static final int PAGE_BITS = 6;

    private static final int PAGE = 1 << PAGE_BITS;

    private final int width;
    private int[][] pages = {};

    public Rows(int width) {
        this.width = width;
    }

    public int get(int id, int field) {
        int[] page = page(id) < pages.length ? pages[page(id)] : null;
        return page == null ? 0 : page[place(id) * width + field];
    }

    public float real(int id, int field) {
        return Float.intBitsToFloat(get(id, field));
    }

    public void set(int id, int field, int value) {
        if (page(id) >= pages.length) {
            pages = Arrays.copyOf(pages, page(id) + page(id) / 4 + 1);
        }
        if (pages[page(id)] == null) {
            pages[page(id)] = new int[PAGE * width];
        }
        pages[page(id)][place(id) * width + field] = value;
    }

    public void setReal(int id, int field, double value) {
        set(id, field, Float.floatToRawIntBits((float) value));
    }

    /** A double, which takes this field and the next. */
    public double wide(int id, int field) {
        return Double.longBitsToDouble(
                (long) get(id, field) << Integer.SIZE | Integer.toUnsignedLong(get(id, field + 1)));
    }

    public void setWide(int id, int field, double value) {
        long bits = Double.doubleToRawLongBits(value);
        set(id, field, (int) (bits >>> Integer.SIZE));
        set(id, field + 1, (int) bits);
    }

    public void clear(int id) {
        if (page(id) < pages.length && pages[page(id)] != null) {
            Arrays.fill(pages[page(id)], place(id) * width, (place(id) + 1) * width, 0);
        }
    }

    public void write(int id, Packer out) {
        for (int field = 0; field < width; field++) {
            out.number(Integer.toUnsignedLong(get(id, field)));
        }
    }

    public void read(int id, Unpacker in) {
        for (int field = 0; field < width; field++) {
            set(id, field, (int) in.number());
        }
    }

    private static int page(int id) {
        return id >>> PAGE_BITS;
    }

    private static int place(int id) {
        return id & (PAGE - 1);
    }
}
