package org.pearstreams.core.io;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.pearstreams.core.Internal;
import org.pearstreams.core.PearException;
import org.pearstreams.core.Text;
import org.pearstreams.core.graph.EdgeEvent;

/**
 * A file's events in time order. Those of one time keep the file's order. Those with no time go last, as the service
 * gives them the time at which they are sent.
 *
 * <p>An event takes 24 bytes, or 32 where there are counts, and each distinct id is held once.
 */
@Internal
public final class SortedEvents {
    private static final long LAST = Long.MAX_VALUE;
    private static final int TIMED = 1;
    private static final int CAPTURED = 2;
    private static final int FLAG_BITS = 2;

    private final List<String> ids = new ArrayList<>();
    private final LongArrayList times = new LongArrayList();
    private final IntArrayList sources = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList graphsAndFlags = new IntArrayList();
    /** Each count less one. It ends at the last that is not 0, so most files need none. */
    private final LongArrayList surplus = new LongArrayList();

    private final int[] order;

    /**
     * Reads the file once, so it may be a pipe.
     *
     * @throws PearException if it holds a delete
     */
    public SortedEvents(EdgeFile file) {
        Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
        file.forEachChange(change -> {
            refuseDelete(file, change.event());
            add(change, numbers);
        });
        List.of(sources, targets, graphsAndFlags).forEach(IntArrayList::trim);
        List.of(times, surplus).forEach(LongArrayList::trim);
        order = new int[times.size()];
        Arrays.setAll(order, i -> i);
        LongArrays.radixSortIndirect(order, times.elements(), 0, order.length, true);
    }

    public int size() {
        return order.length;
    }

    /** The event at this place in time order. */
    public Change get(int index) {
        int row = order[index];
        long ts = times.getLong(row);
        int packed = graphsAndFlags.getInt(row);
        EdgeEvent event = new EdgeEvent(
                ids.get(packed >>> FLAG_BITS),
                ids.get(sources.getInt(row)),
                ids.get(targets.getInt(row)),
                ts == LAST ? EdgeEvent.NO_TIME : ts,
                row < surplus.size() ? surplus.getLong(row) + 1 : 1,
                EdgeEvent.Op.INSERT);
        return new Change(event, (packed & TIMED) != 0, (packed & CAPTURED) != 0);
    }

    public void forEach(Consumer<Change> action) {
        for (int i = 0; i < order.length; i++) {
            action.accept(get(i));
        }
    }

    private void refuseDelete(EdgeFile file, EdgeEvent event) {
        if (event.op() == EdgeEvent.Op.DELETE) {
            throw new PearException(file.name() + " cannot be sorted: its event " + (times.size() + 1) + ", from "
                    + Text.quoted(event.src()) + " to " + Text.quoted(event.dst())
                    + ", is a delete, and what a delete cancels depends on its place among the rows");
        }
    }

    private void add(Change change, Object2IntOpenHashMap<String> numbers) {
        EdgeEvent event = change.event();
        if (event.count() > 1) {
            while (surplus.size() < times.size()) {
                surplus.add(0);
            }
            surplus.add(event.count() - 1);
        }
        times.add(event.ts() == EdgeEvent.NO_TIME ? LAST : event.ts());
        sources.add(number(event.src(), numbers));
        targets.add(number(event.dst(), numbers));
        int flags = (change.timed() ? TIMED : 0) | (change.captured() ? CAPTURED : 0);
        graphsAndFlags.add(number(event.graph(), numbers) << FLAG_BITS | flags);
    }

    private int number(String id, Object2IntOpenHashMap<String> numbers) {
        int number = numbers.getOrDefault(id, ids.size());
        if (number == ids.size()) {
            numbers.put(id, number);
            ids.add(id);
        }
        return number;
    }
}
