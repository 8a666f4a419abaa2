package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Off-heap hash tables of words. One instance serves any number of tables of one of two kinds. A word is either the
 * address of a record that starts with its {@link Key}, or is itself a key's code and has a count beside it.
 *
 * <p>A table is a {@link Directory} of segments, and a segment is an array of {@link Group}s. It starts as one group,
 * which grows to 256. From there a full segment splits in two, and two nearly empty ones join again, so no operation
 * moves more than one segment's entries, however large the table is.
 */
public final class HashTables {
    private static final int MAX_GROUPS = 256;

    /** Up to this many groups, a table is too small for a long search, and may be fuller. */
    private static final int FEW_GROUPS = 4;

    /** Up to this depth a table and its records fit in the second-level cache. */
    private static final int CACHED_DEPTH = 3;

    /** The entries to a group at which a segment grows. Two in a hundred have then overflowed. */
    private static final int LOAD = 4;

    /** The same for records while they fit in the cache, where a wrong guess costs more than the room does. */
    private static final int CACHED_LOAD = 3;

    /** A count lies one cache line after its word. */
    private static final int COUNT = Group.BYTES;

    private final long seed = ThreadLocalRandom.current().nextLong();
    private final Memory memory;
    private final boolean counted;
    private final long filler;
    private final int groupBytes;
    private final SlotCursor cursor = new SlotCursor(this);

    // The entries that are being moved.
    private final long[] words = new long[MAX_GROUPS * Group.SLOTS + 1];
    private final long[] codesOrCounts = new long[words.length];

    private HashTables(Memory memory, boolean counted, long filler) {
        this.filler = filler;
        this.memory = memory;
        this.counted = counted;
        groupBytes = counted ? COUNT + Group.BYTES : Group.BYTES;
    }

    /** Returns tables of records. The stand-in is what {@link KeyIndex#guess} gives where it has no record. */
    static HashTables ofRecords(Memory memory, long standIn) {
        return new HashTables(memory, false, standIn);
    }

    static HashTables ofCounts(Memory memory) {
        return new HashTables(memory, true, 0);
    }

    public static long size(long table) {
        return Directory.size(table);
    }

    /** Returns whether lookups in a table are likely to miss the cache. */
    static boolean isLarge(long table) {
        return Directory.depth(table) > CACHED_DEPTH;
    }

    public static long word(long slot) {
        return getLong(slot);
    }

    public static long count(long slot) {
        return getLong(slot + COUNT);
    }

    static void setCount(long slot, long count) {
        putLong(slot + COUNT, count);
    }

    /** Returns a new, empty table. */
    long create() {
        return Directory.create(memory, newSegment(groupBytes), groupBytes);
    }

    /** Returns a new, empty table that takes about this many entries before it grows, or as many as stay in the cache. */
    long create(long expected) {
        int groups = 1;
        while (groups < MAX_GROUPS && (long) CACHED_LOAD * groups < expected) {
            groups *= 2;
        }
        int bytes = groups * groupBytes;
        long table = Directory.create(memory, newSegment(bytes), bytes);
        for (int depth = 0; depth < CACHED_DEPTH && ((long) CACHED_LOAD * MAX_GROUPS) << depth < expected; depth++) {
            for (long run = 0; run < 1 << depth; run++) {
                // The top bits of a hash choose its run. Two shifts, because one by 64 would be one by 0.
                Directory.split(memory, table, run << 1 << (63 - depth), newSegment(bytes));
            }
        }
        return table;
    }

    /** Frees a table, but not its records. */
    void free(long table) {
        free(table, 0, Integer.MAX_VALUE);
    }

    /**
     * Frees some segments of a table that is no longer used, and with the last of them the rest of it.
     *
     * @param from 0 at first, and then what the last call returned
     * @return 0 if it is all freed
     */
    long free(long table, long from, int segments) {
        long run = from == 0 ? Directory.firstRun(table) : from;
        for (int i = 0; i < segments && run != 0; i++, run = Directory.nextRun(table, run)) {
            memory.free(Directory.segment(run), Directory.segmentBytes(table));
        }
        if (run == 0) {
            Directory.free(memory, table);
        }
        return run;
    }

    long hash(long code) {
        return Hashes.ofWord(code, seed);
    }

    /** Returns the group at which a search starts. */
    long home(long table, long hash) {
        return Directory.segment(Directory.entry(table, hash)) + homeOffset(hash, homeMask(table));
    }

    /** Gives the {@link #home} of each of some codes, and its pattern. The JIT vectorises loops only as short as these. */
    void homes(long table, long[] codes, long[] groups, long[] patterns, int from, int to) {
        for (int row = from; row < to; row++) {
            groups[row] = hash(codes[row]);
        }
        for (int row = from; row < to; row++) {
            patterns[row] = Group.pattern(groups[row]);
        }
        // As home() does, with the table's head read once: the JIT would read it again after each store.
        long entries = Directory.firstRun(table);
        int depth = Directory.depth(table);
        long mask = homeMask(table);
        for (int row = from; row < to; row++) {
            long hash = groups[row];
            groups[row] = Directory.segment(entries + Directory.entryOffset(depth, hash)) + homeOffset(hash, mask);
        }
    }

    /** Returns the group at which a search goes on, or 0 if it ends here. */
    long onward(long table, long group, long home) {
        long next = Group.overflow(group) != 0 ? next(table, group) : home;
        return next == home ? 0 : next;
    }

    /** Returns the slot that holds a word, or 0. It is valid until the table changes. */
    long find(long table, long hash, long word) {
        long home = home(table, hash);
        long group = home;
        do {
            for (long marks = Group.matches(group, Group.pattern(hash)); marks != 0; marks &= marks - 1) {
                if (word(Group.slot(group, marks)) == word) {
                    return Group.slot(group, marks);
                }
            }
            group = onward(table, group, home);
        } while (group != 0);
        return 0;
    }

    /** Adds a word that the table does not hold, and returns its slot. */
    long insert(long table, long hash, long word) {
        long run = Directory.run(table, hash);
        if (Directory.count(run) >= limit(table, hash)) {
            grow(table, hash);
            run = Directory.run(table, hash);
        }
        long slot = place(table, run, hash, word);
        Directory.changeSize(table, 1);
        return slot;
    }

    /** Empties the slot that was found with this hash. */
    void remove(long table, long hash, long slot) {
        for (long group = home(table, hash); group != Group.of(slot); group = next(table, group)) {
            Group.changeOverflow(group, -1);
        }
        Group.clear(slot, filler);
        Directory.changeSize(table, -1);
        long run = Directory.run(table, hash);
        Directory.setCount(run, Directory.count(run) - 1);
        if (Directory.count(run) < groups(table) / 2) {
            shrink(table, run);
        }
    }

    /** Returns whether a table is one segment, and need neither grow nor shrink if its size changes by up to this much. */
    boolean keepsShape(long table, int change) {
        long size = size(table) + change;
        return Directory.depth(table) == 0 && size <= limit(table, 0) && size >= groups(table) / 2;
    }

    /** Accounts for slots that were filled or emptied in a table of one segment. */
    void changeSize(long table, int by) {
        Directory.changeSize(table, by);
        Directory.setCount(Directory.firstRun(table), (int) size(table));
    }

    /** Starts a walk over a table, or over none if it is 0. The table must not change until that ends. */
    SlotCursor walk(long table) {
        return cursor.over(table);
    }

    int groupBytes() {
        return groupBytes;
    }

    private long place(long table, long run, long hash, long word) {
        long group = Directory.segment(run) + homeOffset(hash, homeMask(table));
        Directory.setCount(run, Directory.count(run) + 1);
        while (Group.empty(group) == 0) {
            Group.changeOverflow(group, 1);
            group = next(table, group);
        }
        long slot = Group.slot(group, Group.empty(group));
        Group.fill(slot, hash, word);
        return slot;
    }

    long homeMask(long table) {
        return (long) Directory.segmentBytes(table) - groupBytes;
    }

    /** The directory takes a hash's top bits, the home those from 32 up, and the tag those below. */
    static long homeOffset(long hash, long mask) {
        return (hash >>> 26) & mask;
    }

    /** A segment's size is a power of two, and {@link Memory} aligns such a block to its size. */
    private long next(long table, long group) {
        long mask = Directory.segmentBytes(table) - 1L;
        return (group & ~mask) | ((group + groupBytes) & mask);
    }

    private int groups(long table) {
        return Directory.segmentBytes(table) >> Integer.numberOfTrailingZeros(groupBytes);
    }

    /**
     * Returns how many entries a segment takes. Segments fill at the same rate, so with one limit they would all split in
     * one burst. In a large table it runs from two to four thirds of the load, by the place in the directory, which spreads the splits
     * over a whole doubling.
     */
    private int limit(long table, long hash) {
        int groups = groups(table);
        if (groups <= FEW_GROUPS) {
            return (Group.SLOTS - 1) * groups + 1;
        }
        if (isLarge(table)) {
            return 2 * LOAD * (MAX_GROUPS + (int) (hash >>> 56)) / 3;
        }
        return (counted ? LOAD : CACHED_LOAD) * groups;
    }

    private void grow(long table, long hash) {
        int bytes = Directory.segmentBytes(table);
        if (groups(table) < MAX_GROUPS) {
            resize(table, bytes * (counted || groups(table) == MAX_GROUPS / 2 ? 2 : 4));
            return;
        }
        long segment = Directory.segment(Directory.entry(table, hash));
        int count = takeAll(segment, bytes);
        emptied(segment, bytes);
        Directory.split(memory, table, hash, newSegment(bytes));
        placeAll(table, count);
    }

    private void shrink(long table, long run) {
        int bytes = Directory.segmentBytes(table);
        if (Directory.isAlone(run)) {
            resize(table, bytes / 2);
            return;
        }
        long buddy = Directory.buddy(table, run);
        if (buddy != 0 && Directory.count(buddy) < CACHED_LOAD * MAX_GROUPS / 2) {
            int count = takeAll(Directory.segment(run), bytes);
            memory.free(Directory.segment(run), bytes);
            Directory.join(table, run, buddy);
            placeAll(table, count);
        }
    }

    /** Replaces a table's only segment. */
    private void resize(long table, int bytes) {
        long old = Directory.segment(Directory.firstRun(table));
        int count = takeAll(old, Directory.segmentBytes(table));
        long segment = newSegment(bytes);
        memory.free(old, Directory.segmentBytes(table));
        Directory.reset(memory, table, segment, bytes);
        placeAll(table, count);
    }

    private long newSegment(int bytes) {
        return emptied(memory.allocate(bytes), bytes);
    }

    private long emptied(long segment, int bytes) {
        for (long group = segment; group < segment + bytes; group += groupBytes) {
            Group.init(group, filler);
        }
        return segment;
    }

    /** Copies a segment to the arrays, and returns how many entries it had. */
    private int takeAll(long segment, int bytes) {
        int count = 0;
        for (long group = segment; group < segment + bytes; group += groupBytes) {
            count = Group.list(group, words, count);
        }
        // A loop of its own, so that the cache misses on records overlap.
        for (int i = 0; i < count; i++) {
            long slot = words[i];
            words[i] = word(slot);
            codesOrCounts[i] = counted ? count(slot) : Key.code(word(slot));
        }
        return count;
    }

    private void placeAll(long table, int count) {
        for (int i = 0; i < count; i++) {
            long hash = hash(counted ? words[i] : codesOrCounts[i]);
            long slot = place(table, Directory.run(table, hash), hash, words[i]);
            if (counted) {
                setCount(slot, codesOrCounts[i]);
            }
        }
    }
}
