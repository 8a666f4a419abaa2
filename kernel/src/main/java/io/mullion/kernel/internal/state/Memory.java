package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.getInt;
import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putInt;
import static org.agrona.UnsafeApi.putLong;

import org.agrona.UnsafeApi;

/**
 * One kernel's off-heap allocator and budget. Each page serves one size class, and returns to a shared pool when its
 * last block is freed, so room freed by one structure serves any other. Allocating and freeing are O(1).
 *
 * <p>Allocation never fails. The budget is kept by asking {@link #room()} before an event is taken, so that a refusal
 * leaves nothing half done, and firing, which frees room, is never refused.
 *
 * <pre>
 *  a page's descriptor:
 *  | chain node (16) | free list (8) | untouched (8) | live (4) | capacity (4) | size class (4) |
 * </pre>
 */
public final class Memory implements AutoCloseable {
    /** The unit in which the budget is spent. */
    public static final int PAGE_SIZE = 1 << Pages.PAGE_SHIFT;

    private static final int FREE_LIST = Chain.NODE_BYTES;
    private static final int UNTOUCHED = FREE_LIST + Long.BYTES;
    private static final int LIVE = UNTOUCHED + Long.BYTES;
    private static final int CAPACITY = LIVE + Integer.BYTES;
    private static final int SIZE_CLASS = CAPACITY + Integer.BYTES;

    /** Up to here every multiple of 8 is a class. Above it there are four to each doubling. */
    private static final int EXACT_LIMIT = 256;

    private static final int EXACT_CLASSES = EXACT_LIMIT / Long.BYTES;
    /** One event can take a page each for a pane, a table, a segment, a directory, a key and a cell. */
    private static final long HEADROOM = 6L * PAGE_SIZE;

    private final NativeBlocks blocks = new NativeBlocks();
    private final Pages pages = new Pages(blocks);
    private final long[] pagesWithRoom = new long[classOf(PAGE_SIZE) + 1];
    private final long budget;
    private long limit;
    private long used;
    private long allocated;
    private long reserved;
    private boolean touchesScratch;

    public Memory(long budget) {
        this.budget = budget;
        limit = budget;
    }

    /** Takes pages from the system now, so that state can grow to this size without a page fault. */
    public void pretouch(long bytes) {
        touchesScratch = bytes > 0;
        pages.pretouch((bytes + PAGE_SIZE - 1) / PAGE_SIZE);
    }

    /** Returns the bytes of all pages and large blocks in use. */
    public long used() {
        return used;
    }

    /** Returns the bytes of all blocks that have ever been allocated. */
    public long allocated() {
        return allocated;
    }

    /** Returns how many bytes the next event may take besides its fixed records. Negative if it may take none. */
    public long room() {
        return limit - HEADROOM - used - reserved;
    }

    public boolean isOverBudget() {
        return used > budget;
    }

    /** Keeps bytes back from {@link #room()} for work that is already promised, or with a negative number, releases them. */
    public void reserve(long bytes) {
        reserved += bytes;
        assert reserved >= 0 : "released more than was reserved";
    }

    /** Leaves room for anything while the budget is waived. */
    public void waiveBudget(boolean waived) {
        limit = waived ? Long.MAX_VALUE : budget;
    }

    /** Returns a block that holds anything. It is aligned to 8 bytes, or to its size if that is a power of two up to a page. */
    public long allocate(long size) {
        allocated += size;
        if (size > PAGE_SIZE) {
            used += size;
            return blocks.allocate(size);
        }
        int sizeClass = classOf((int) size);
        long page = pagesWithRoom[sizeClass];
        if (page == 0) {
            page = openPage(sizeClass);
        }
        long block = getLong(page + FREE_LIST);
        if (block != 0) {
            putLong(page + FREE_LIST, getLong(block));
        } else {
            block = getLong(page + UNTOUCHED);
            putLong(page + UNTOUCHED, block + sizeOf(sizeClass));
        }
        int live = getInt(page + LIVE) + 1;
        putInt(page + LIVE, live);
        if (live == getInt(page + CAPACITY)) {
            unlink(page);
        }
        return block;
    }

    /** Returns a block of zeros. The size is a multiple of 8. */
    public long allocateZeroed(long size) {
        long block = allocate(size);
        if (size > EXACT_LIMIT) {
            UnsafeApi.setMemory(block, size, (byte) 0);
        } else {
            for (int at = 0; at < (int) size; at += Long.BYTES) {
                putLong(block + at, 0);
            }
        }
        return block;
    }

    /** Frees a block, given the size that it was allocated with. */
    public void free(long block, long size) {
        if (size > PAGE_SIZE) {
            used -= size;
            blocks.free(block);
            return;
        }
        long page = Pages.descriptorOf(block);
        int live = getInt(page + LIVE);
        assert live > 0 && getInt(page + SIZE_CLASS) == classOf((int) size) : "no such block of " + size + " bytes";
        assert poison(block, size);
        if (live == getInt(page + CAPACITY)) {
            link(page);
        }
        putLong(block, getLong(page + FREE_LIST));
        putLong(page + FREE_LIST, block);
        putInt(page + LIVE, live - 1);
        if (live == 1) {
            unlink(page);
            pages.giveBack(page);
            used -= PAGE_SIZE;
        }
    }

    /** Returns working space that holds no state: it is outside the budget, and lasts until {@link #close()}. */
    public long scratch(long size) {
        long block = blocks.allocate(size);
        if (touchesScratch) {
            UnsafeApi.setMemory(block, size, (byte) 0);
        }
        return block;
    }

    @Override
    public void close() {
        blocks.freeAll();
        used = 0;
    }

    /** Copies a few whole words, for which a loop is quicker than a call. */
    public static void copyWords(long from, long to, int bytes) {
        for (int at = 0; at < bytes; at += Long.BYTES) {
            putLong(to + at, getLong(from + at));
        }
    }

    /** Loads a word at an offset from each of some addresses, in a loop so short that their cache misses overlap. */
    public static long touch(long[] addresses, int offset, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += getLong(addresses[i] + offset);
        }
        return sum;
    }

    /** Does the same for the first and the last word of records of some length. */
    public static long touchEnds(long[] addresses, int bytes, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += getLong(addresses[i]) + getLong(addresses[i] + bytes - Long.BYTES);
        }
        return sum;
    }

    static int classOf(int size) {
        if (size <= EXACT_LIMIT) {
            return (size - 1) >> 3;
        }
        // size - 1 is 1qq... in binary: the place of the 1 gives the doubling, and qq the quarter within it.
        int log = 31 - Integer.numberOfLeadingZeros(size - 1);
        return EXACT_CLASSES + 4 * (log - 8) + (((size - 1) >> (log - 2)) & 3);
    }

    static int sizeOf(int sizeClass) {
        int step = sizeClass - EXACT_CLASSES;
        return step < 0 ? (sizeClass + 1) << 3 : (5 + (step & 3)) << (6 + (step >> 2));
    }

    /** With assertions on, makes a use after free show. */
    private static boolean poison(long block, long size) {
        UnsafeApi.setMemory(block, size, (byte) 0xDD);
        return true;
    }

    private long openPage(int sizeClass) {
        long page = pages.take();
        putLong(page + FREE_LIST, 0);
        putLong(page + UNTOUCHED, Pages.pageOf(page));
        putInt(page + LIVE, 0);
        putInt(page + CAPACITY, PAGE_SIZE / sizeOf(sizeClass));
        putInt(page + SIZE_CLASS, sizeClass);
        link(page);
        used += PAGE_SIZE;
        return page;
    }

    private void link(long page) {
        int sizeClass = getInt(page + SIZE_CLASS);
        pagesWithRoom[sizeClass] = Chain.push(pagesWithRoom[sizeClass], page);
    }

    private void unlink(long page) {
        int sizeClass = getInt(page + SIZE_CLASS);
        pagesWithRoom[sizeClass] = Chain.remove(pagesWithRoom[sizeClass], page);
    }
}
