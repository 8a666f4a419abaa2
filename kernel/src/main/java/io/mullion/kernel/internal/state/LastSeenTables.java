package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.getInt;
import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.getShort;
import static org.agrona.UnsafeApi.putInt;
import static org.agrona.UnsafeApi.putLong;
import static org.agrona.UnsafeApi.putShort;

import java.util.concurrent.ThreadLocalRandom;
import org.agrona.BitUtil;

/**
 * Counts the distinct numbers in a sliding window. For each number a table holds the last window that it counts in, and for
 * each window how many numbers end there. So a number costs one lookup as it enters, and none as it leaves: its slot just
 * goes stale, and any other number may take it.
 *
 * <p>Windows are numbered in a row. A <em>stamp</em> is such a number less the table's base, in 15 bits, and is stale below
 * the table's floor. A table is at most one page, which bounds the cost of rebuilding it.
 *
 * <pre>
 *  table | groups (4) | size (4) | floor (4) | overflowed groups (4) | base (8) | ring length (8) | ring: counts (2) | groups |
 *  group | 6 numbers (8) | 6 stamps (2) | whether a number has gone on to the next group (4) |
 * </pre>
 */
public final class LastSeenTables {
    /** The most windows that a number may count in. */
    public static final int MAX_WINDOWS = 1_000;

    private static final int GROUPS = 0;
    private static final int SIZE = GROUPS + Integer.BYTES;
    private static final int FLOOR = SIZE + Integer.BYTES;
    private static final int OVERFLOWED = FLOOR + Integer.BYTES;
    private static final int BASE = OVERFLOWED + Integer.BYTES;
    private static final int RING_LENGTH = BASE + Long.BYTES;
    private static final int RING = RING_LENGTH + Long.BYTES;

    private static final int SLOTS = 6;
    private static final int STAMPS = SLOTS * Long.BYTES;
    private static final int OVERFLOW = STAMPS + SLOTS * Short.BYTES;
    private static final int GROUP_BYTES = OVERFLOW + Integer.BYTES;

    private static final int MAX_STAMP = Short.MAX_VALUE;
    private static final long LOW_BITS = 0x0001000100010001L;
    private static final long TOP_BITS = LOW_BITS << 15;
    /** A table is built with two numbers a group, and built again when it has this many. */
    private static final int MAX_LOAD = 4;
    /** Leaves room in a page for the longest ring. */
    private static final int MAX_GROUPS = 960;

    private final long seed = ThreadLocalRandom.current().nextLong();
    private final Memory memory;

    public LastSeenTables(Memory memory) {
        this.memory = memory;
    }

    /** Returns whether a table, or a new one in place of 0, can take this many more numbers. */
    public static boolean canTake(long table, long count) {
        return size(table) + count <= (MAX_LOAD - 1) * MAX_GROUPS;
    }

    public static int size(long table) {
        return table == 0 ? 0 : getInt(table + SIZE);
    }

    /**
     * Returns a table that is ready for {@code count} numbers of one window: this one, or one that replaces it.
     *
     * @param table a table, or 0
     * @param windows how many windows a number may count in
     */
    public long prepare(long table, int count, long window, int windows) {
        int wanted = size(table) + count;
        if (table != 0) {
            int groups = getInt(table + GROUPS);
            long stamp = window - getLong(table + BASE);
            boolean fits = wanted <= MAX_LOAD * groups && 2 * wanted + 8 >= groups;
            if (fits && stamp > 0 && stamp <= MAX_STAMP && 8 * getInt(table + OVERFLOWED) <= groups + 8) {
                return table;
            }
        }
        long fresh = create(Math.min(MAX_GROUPS, wanted / 2 + 1), window, windows);
        if (table != 0) {
            copyLive(table, fresh);
            free(table);
        }
        return fresh;
    }

    /** Makes a number count up to a window, unless it counts for longer already. The table has been prepared for it. */
    public void add(long table, long number, long window) {
        int stamp = (int) (window - getLong(table + BASE));
        int floor = getInt(table + FLOOR);
        int added = add(table, home(table, number), number, stamp, floor, ringMask(table));
        putInt(table + SIZE, getInt(table + SIZE) + added);
    }

    /** Does that for some numbers that lie in a row at an address, and reads the table's head only once. */
    public void addAll(long table, long numbers, int count, long window) {
        int stamp = (int) (window - getLong(table + BASE));
        int floor = getInt(table + FLOOR);
        int ringMask = ringMask(table);
        int groups = getInt(table + GROUPS);
        long first = firstGroup(table);
        int added = 0;
        for (int i = 0; i < count; i++) {
            long number = getLong(numbers + (long) i * Long.BYTES);
            added += add(table, first + homeOffset(number, groups), number, stamp, floor, ringMask);
        }
        putInt(table + SIZE, getInt(table + SIZE) + added);
    }

    /** Drops the numbers whose last window this is. None may have an earlier one. */
    public static void expire(long table, long window) {
        long stamp = window - getLong(table + BASE);
        if (stamp >= getInt(table + FLOOR) && stamp <= MAX_STAMP) {
            long count = table + RING + (stamp & ringMask(table)) * Short.BYTES;
            putInt(table + SIZE, size(table) - getShort(count));
            putShort(count, (short) 0);
            putInt(table + FLOOR, (int) stamp + 1);
        }
    }

    public void free(long table) {
        memory.free(table, bytesOf(getInt(table + GROUPS), getLong(table + RING_LENGTH)));
    }

    /** Loads a table's head and its ring. */
    public static long touchHead(long table) {
        return getLong(table) + getLong(table + GROUP_BYTES);
    }

    /** Returns the group at which the search for a number starts. */
    public long home(long table, long number) {
        return firstGroup(table) + homeOffset(number, getInt(table + GROUPS));
    }

    private long homeOffset(long number, int groups) {
        return (((Hashes.ofWord(number, seed) >>> Integer.SIZE) * groups) >>> Integer.SIZE) * GROUP_BYTES;
    }

    /** Returns 1 if the number did not count before, and else 0. */
    private static int add(long table, long home, long number, int stamp, int floor, int ringMask) {
        // Whether it was seen before is a toss, so that is no branch: a match has the lower bits.
        int candidates = matches(home, number) | stale(home, floor) << Byte.SIZE;
        long slot =
                getInt(home + OVERFLOW) != 0 || candidates == 0 ? search(table, home, number) : slot(home, candidates);
        long stampAt = (slot & -GROUP_BYTES) + STAMPS + ((slot & (GROUP_BYTES - 1)) >>> 2);
        int old = getShort(stampAt);
        int wasLive = (floor - 1 - old) >>> 31;
        int last = Math.max(old, stamp);
        putLong(slot, number);
        putShort(stampAt, (short) last);
        changeCount(table + RING + (long) (old & ringMask) * Short.BYTES, -wasLive);
        changeCount(table + RING + (long) (last & ringMask) * Short.BYTES, 1);
        return 1 - wasLive;
    }

    private static long slot(long group, int candidates) {
        return group + (long) (Integer.numberOfTrailingZeros(candidates) & 7) * Long.BYTES;
    }

    /** Returns the slot that holds a number, or else a stale one. */
    private static long search(long table, long home, long number) {
        long group = home;
        do {
            int found = matches(group, number);
            if (found != 0) {
                return slot(group, found);
            }
            group = getInt(group + OVERFLOW) == 0 ? home : next(table, group);
        } while (group != home);
        int floor = getInt(table + FLOOR);
        for (; stale(group, floor) == 0; group = next(table, group)) {
            putInt(table + OVERFLOWED, getInt(table + OVERFLOWED) + 1 - getInt(group + OVERFLOW));
            putInt(group + OVERFLOW, 1);
        }
        return slot(group, stale(group, floor));
    }

    /** Returns a bit for each slot that holds a number. A slot that was never used holds 0, and is stale. */
    private static int matches(long group, long number) {
        return match(group, 0, number)
                | match(group, 1, number)
                | match(group, 2, number)
                | match(group, 3, number)
                | match(group, 4, number)
                | match(group, 5, number);
    }

    private static int match(long group, int slot, long number) {
        return (Long.numberOfLeadingZeros(getLong(group + (long) slot * Long.BYTES) ^ number) >>> 6) << slot;
    }

    /** Returns a bit for each stale slot. */
    private static int stale(long group, int floor) {
        // A stamp under a set top bit keeps that bit, when the floor is taken from it, unless it is below the floor.
        long floors = floor * LOW_BITS;
        long first = ~((getLong(group + STAMPS) | TOP_BITS) - floors) & TOP_BITS;
        long rest = ~((getLong(group + STAMPS + Long.BYTES) | TOP_BITS) - floors) & TOP_BITS;
        return gather(first) | (gather(rest) & 3) << 4;
    }

    /** Packs the top bits of four stamps. The product moves bit {@code 16 * i} to bit {@code 48 + i}, and no other there. */
    private static int gather(long topBits) {
        return (int) (((topBits >>> 15) * 0x0001000200040008L) >>> 48) & 0xF;
    }

    private long create(int groups, long window, int windows) {
        int ringLength = BitUtil.findNextPositivePowerOfTwo(windows + 2);
        long table = memory.allocateZeroed(bytesOf(groups, ringLength));
        assert table % GROUP_BYTES == 0 : "a block of whole cache lines is not aligned to them";
        putInt(table + GROUPS, groups);
        putInt(table + FLOOR, 1);
        putLong(table + BASE, window - ringLength - 1);
        putLong(table + RING_LENGTH, ringLength);
        return table;
    }

    private void copyLive(long from, long to) {
        int floor = getInt(from + FLOOR);
        long base = getLong(from + BASE);
        long end = firstGroup(from) + (long) getInt(from + GROUPS) * GROUP_BYTES;
        for (long group = firstGroup(from); group < end; group += GROUP_BYTES) {
            for (int live = ~stale(group, floor) & ((1 << SLOTS) - 1); live != 0; live &= live - 1) {
                long slot = Integer.numberOfTrailingZeros(live);
                add(to, getLong(group + slot * Long.BYTES), base + getShort(group + STAMPS + slot * Short.BYTES));
            }
        }
    }

    private static void changeCount(long count, int by) {
        putShort(count, (short) (getShort(count) + by));
    }

    private static int ringMask(long table) {
        return (int) getLong(table + RING_LENGTH) - 1;
    }

    private static long next(long table, long group) {
        long next = group + GROUP_BYTES;
        return next == firstGroup(table) + (long) getInt(table + GROUPS) * GROUP_BYTES ? firstGroup(table) : next;
    }

    private static long firstGroup(long table) {
        return table + bytesOf(0, getLong(table + RING_LENGTH));
    }

    private static long bytesOf(int groups, long ringLength) {
        return ((RING + ringLength * Short.BYTES + GROUP_BYTES - 1) & -GROUP_BYTES) + (long) groups * GROUP_BYTES;
    }
}
