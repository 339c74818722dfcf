package org.pearstreams.engine.internal.store;

import java.util.BitSet;

/**
 * Stores many small subjects with dense ids, such as a graph's pairs, in few records. A flush appends those that changed,
 * in chunks, and a subject's newest entry holds.
 *
 * <p>Once most entries are outdated, a new generation begins. Each flush then also copies some subjects that only the
 * last generation holds, and when none is left that one is deleted. So the size follows the subjects and not their
 * history, and no flush writes much more than what changed. Generations take turns with two sets of keys, which lets a
 * compacted log forget them with no tombstone for each.
 */
public final class Journal {
    private static final int CHUNK_BYTES = 16 << 10;

    /** A chunk costs its store about as much as this many entries. */
    private static final int ENTRIES_FOR_A_CHUNK = 4;

    private static final int SPARE_ENTRIES = 256;
    private static final int LEAST_COPIED = 2000;

    /** What a journal stores. */
    public interface Subjects {
        int count();

        /** Every id is below this. */
        int limit();

        boolean contains(int id);

        /** It must write at least a byte. */
        void write(int id, Packer out);

        void read(int id, Unpacker in);
    }

    private final GraphStore store;
    private final Section section;
    private final Subjects subjects;
    private final BitSet changed = new BitSet(0);

    /** For each set of keys, how many may be in use. */
    private final int[] extent = new int[2];

    /** The subjects that only the last generation holds. */
    private BitSet uncopied = new BitSet(0);

    private long generation;
    private int nextChunk;
    private long entries;
    private boolean isWhole = true;
    private boolean holdsRemoved;
    private boolean isRenewalWanted;

    public Journal(GraphStore store, Section section, Subjects subjects) {
        this.store = store;
        this.section = section;
        this.subjects = subjects;
    }

    /** Reads each subject once, in no set order. */
    public void load() {
        generation = Math.max(generationOf(0), generationOf(1));
        BitSet seen = new BitSet(0);
        forEachChunk(generation, (chunk, in) -> {
            boolean wasWhole = in.flag();
            isWhole = nextChunk == 0 ? wasWhole : isWhole;
            nextChunk = Math.max(nextChunk, chunk + 1);
            entries += ENTRIES_FOR_A_CHUNK + readEntries(in, seen, false);
        });
        // A copy of the store that missed its tombstones may still hold a part of the last generation.
        forEachChunk(generation - 1, (chunk, in) -> {
            if (!isWhole) {
                in.flag();
                readEntries(in, seen, true);
            }
        });
    }

    /** Notes that a subject has come, changed or gone. */
    public void changed(int id) {
        changed.set(id);
    }

    /** Lets what is left of removed subjects go soon, however little else changes. */
    public void purge() {
        isRenewalWanted |= holdsRemoved;
    }

    public void flush() {
        int count = changed.cardinality();
        if (isWhole && (isRenewalWanted || (count > 0 && isMostlyOutdated(count)))) {
            beginGeneration();
        }
        if (count == 0 && isWhole) {
            return;
        }
        boolean wasWhole = isWhole;
        if (!isWhole) {
            copySome(Math.max(LEAST_COPIED, count));
        }
        writeChanged();
        if (isWhole && !wasWhole) {
            deleteChunks(side(generation - 1));
        }
    }

    private boolean isMostlyOutdated(int more) {
        return subjects.count() == 0 || entries + more > 2L * subjects.count() + SPARE_ENTRIES;
    }

    private void beginGeneration() {
        generation++;
        nextChunk = 0;
        entries = 0;
        isWhole = false;
        holdsRemoved = false;
        isRenewalWanted = false;
        uncopied = new BitSet(subjects.limit());
        for (int id = 0; id < subjects.limit(); id++) {
            if (subjects.contains(id)) {
                uncopied.set(id);
            }
        }
    }

    private void copySome(int most) {
        uncopied.andNot(changed);
        int id = uncopied.nextSetBit(0);
        for (int left = most; id >= 0 && left > 0; left--, id = uncopied.nextSetBit(id + 1)) {
            changed.set(id);
        }
        isWhole = id < 0;
        if (isWhole) {
            uncopied = new BitSet(0);
        } else {
            uncopied.clear(0, id);
        }
    }

    /** It writes a chunk even for no subject, which then says that its generation is whole. */
    private void writeChanged() {
        int id = changed.nextSetBit(0);
        do {
            Packer out = store.value(section).number(generation).flag(isWhole);
            for (int last = 0; id >= 0 && out.size() < CHUNK_BYTES; last = id, id = changed.nextSetBit(id + 1)) {
                int start = out.number(id - last).beginSized();
                if (subjects.contains(id)) {
                    subjects.write(id, out);
                } else {
                    holdsRemoved = true;
                }
                out.endSized(start);
                entries++;
            }
            entries += ENTRIES_FOR_A_CHUNK;
            store.put(key(side(generation), nextChunk++), out);
        } while (id >= 0);
        extent[side(generation)] = Math.max(extent[side(generation)], nextChunk);
        changed.clear();
    }

    private int readEntries(Unpacker in, BitSet seen, boolean isOfLastGeneration) {
        int count = 0;
        for (int id = 0; in.hasMore(); count++) {
            id += (int) in.number();
            int outer = in.enterSized();
            holdsRemoved |= !in.hasMore() && !isOfLastGeneration;
            if (!seen.get(id) && in.hasMore()) {
                subjects.read(id, in);
                if (isOfLastGeneration) {
                    uncopied.set(id);
                }
            }
            seen.set(id);
            in.leaveSized(outer);
        }
        return count;
    }

    private interface ChunkVisitor {
        void visit(int chunk, Unpacker in);
    }

    /** The newest first. */
    private void forEachChunk(long wanted, ChunkVisitor visitor) {
        int side = side(wanted);
        store.forEachTime(section, store.key(section).number(side), 0, Integer.MAX_VALUE, true, (chunk, in) -> {
            extent[side] = Math.max(extent[side], chunk.intValue() + 1);
            if (in.number() == wanted) {
                visitor.visit(chunk.intValue(), in);
            }
            return true;
        });
    }

    private long generationOf(int side) {
        Unpacker in = store.get(section, key(side, 0));
        return in == null ? 0 : in.number();
    }

    private void deleteChunks(int side) {
        for (int chunk = 0; chunk < extent[side]; chunk++) {
            store.delete(key(side, chunk));
        }
        extent[side] = 0;
    }

    private Packer key(int side, int chunk) {
        return store.key(section).number(side).sortable(chunk);
    }

    private static int side(long generation) {
        return (int) (generation & 1);
    }
}
