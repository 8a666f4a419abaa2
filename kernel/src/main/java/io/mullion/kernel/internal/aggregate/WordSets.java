package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.state.CountIndex;
import io.mullion.kernel.internal.state.HashTables;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.LastSeenTables;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.state.SlotCursor;

/**
 * Counted sets of numbers. Most hold the few values of one key and pane, so a set starts as a plain list of up to 16
 * occurrences, which takes one without a search or a load. Past that it is a table of counts.
 *
 * <pre>
 *  a set's word | 0, a table, the address of the list's last word + 1, or a last-seen table + 2 |
 * </pre>
 *
 * A list is aligned to its size, so that word gives both its start and its length.
 *
 * <p>The total of a sliding window, where only its size is wanted, may instead be one of the {@link LastSeenTables}. Such a
 * set can only be entered, left, measured and cleared.
 */
final class WordSets implements Multisets {
    private static final int LIST_CAPACITY = 16;
    private static final int LIST_BYTES = LIST_CAPACITY * Long.BYTES;
    private static final long IS_LIST = 1;
    private static final long IS_LAST_SEEN = 2;
    private static final int BATCH = 256;

    private final Memory memory;
    private final CountIndex tables;
    private final LastSeenTables lastSeen;
    private final Key key = new Key();
    private final long[] words = new long[BATCH];
    private final long[] counts = new long[BATCH];
    private final long[] homes = new long[Multisets.MAX_TOUCHED * LIST_CAPACITY];

    // The walk.
    private SlotCursor cursor;
    private long list;
    private long at;
    private long word;
    private long count;

    /** Takes the sums of loads that only warm the cache, so that the JIT cannot drop them. */
    long touched;

    WordSets(Memory memory) {
        this.memory = memory;
        tables = new CountIndex(memory);
        lastSeen = new LastSeenTables(memory);
        cursor = tables.walk(0);
    }

    @Override
    public long size(long set) {
        if (isLastSeen(getLong(set))) {
            return LastSeenTables.size(getLong(set) - IS_LAST_SEEN);
        }
        if (!isList(getLong(set))) {
            return getLong(set) == 0 ? 0 : HashTables.size(getLong(set));
        }
        long size = 0;
        for (walk(set); next(); ) {
            size++;
        }
        return size;
    }

    @Override
    public void add(long set, Key element, long change) {
        long held = getLong(set);
        if (change != 1 || !(held == 0 || (isList(held) && end(held) != start(held) + LIST_BYTES))) {
            makeTable(set);
            change(set, element.code(), change);
            return;
        }
        long last = held == 0 ? memory.allocate(LIST_BYTES) : end(held);
        putLong(last, element.code());
        putLong(set, last + IS_LIST);
    }

    @Override
    public void addAll(long into, long from, int sign) {
        long held = getLong(from);
        if (held == 0) {
            return;
        }
        makeTable(into);
        if (isList(held)) {
            changeAll(into, held, sign);
            return;
        }
        walk(from);
        boolean more = true;
        while (more) {
            more = changeBatch(into, sign);
        }
    }

    @Override
    public void clear(long set) {
        long held = getLong(set);
        if (isList(held)) {
            memory.free(start(held), LIST_BYTES);
        } else if (isLastSeen(held)) {
            lastSeen.free(held - IS_LAST_SEEN);
        } else if (held != 0) {
            tables.free(held);
        }
        putLong(set, 0);
    }

    @Override
    public void walk(long set) {
        list = isList(getLong(set)) ? getLong(set) : 0;
        at = start(list);
        cursor = tables.walk(list == 0 ? getLong(set) : 0);
    }

    @Override
    public boolean next() {
        if (list != 0) {
            return nextInList();
        }
        long slot = cursor.next();
        if (slot != 0) {
            word = HashTables.word(slot);
            count = HashTables.count(slot);
        }
        return slot != 0;
    }

    @Override
    public Key element() {
        return key.ofNumber(word);
    }

    @Override
    public long count() {
        return count;
    }

    /** Returns whether {@link #enter} can add a set to a total. If not, the total must be counted from here on. */
    boolean canEnter(long total, long set) {
        return isTable(getLong(total)) || LastSeenTables.canTake(getLong(total) & ~IS_LAST_SEEN, mostIn(set));
    }

    /** Adds to a total a set that counts in it up to a window, and in at most so many windows. */
    void enter(long total, long set, long window, int windows) {
        long held = getLong(set);
        if (held == 0 || isTable(getLong(total))) {
            addAll(total, set, 1);
            return;
        }
        long table = lastSeen.prepare(getLong(total) & ~IS_LAST_SEEN, (int) mostIn(set), window, windows);
        putLong(total, table + IS_LAST_SEEN);
        if (isList(held)) {
            lastSeen.addAll(table, start(held), length(held), window);
            return;
        }
        for (walk(set); next(); ) {
            lastSeen.add(table, word, window);
        }
    }

    /** Takes from a total the set whose last window is the earliest. */
    void leave(long total, long set, long window) {
        if (!isLastSeen(getLong(total))) {
            addAll(total, set, -1);
            return;
        }
        LastSeenTables.expire(getLong(total) - IS_LAST_SEEN, window);
        if (size(total) == 0) {
            clear(total);
        }
    }

    /** Goes a level at a time: the lists and the heads of the tables, and then the groups that the lists' words need. */
    @Override
    public void touch(long[] totals, long[] cells, int offset, int rows, boolean entering) {
        long sum = 0;
        for (int row = 0; row < rows; row++) {
            long held = getLong(cells[row] + offset);
            long total = getLong(totals[row] + offset);
            // For a table, start() is some address in the same page.
            sum += held == 0 || total == 0 || isLastSeen(held) ? 0 : getLong(start(held)) + getLong(held & ~IS_LIST);
            sum += isLastSeen(total)
                    ? LastSeenTables.touchHead(total - IS_LAST_SEEN)
                    : total == 0 ? 0 : getLong(total & ~IS_LIST);
        }
        int noted = 0;
        for (int row = 0; row < rows; row++) {
            long held = getLong(cells[row] + offset);
            long total = getLong(totals[row] + offset);
            boolean looksUp = isList(held) && (isTable(total) || (entering && isLastSeen(total)));
            for (long place = start(held); looksUp && place < held; place += Long.BYTES) {
                if (isTable(total)) {
                    tables.note(total, getLong(place));
                } else {
                    homes[noted++] = lastSeen.home(total - IS_LAST_SEEN, getLong(place));
                }
            }
        }
        tables.touchNoted();
        touched = sum + Memory.touch(homes, 0, 0, noted);
    }

    /** Adds a batch of the walk's elements to a set that is no list, and returns whether there may be more. */
    private boolean changeBatch(long set, int sign) {
        int taken = 0;
        for (; taken < BATCH && next(); taken++) {
            words[taken] = word;
            counts[taken] = count;
        }
        for (int i = 0; i < taken && getLong(set) != 0; i++) {
            tables.note(getLong(set), words[i]);
        }
        tables.touchNoted();
        for (int i = 0; i < taken; i++) {
            change(set, words[i], sign * counts[i]);
        }
        return taken == BATCH;
    }

    /** Stops at the last occurrence of each word. */
    private boolean nextInList() {
        while (at < list) {
            word = getLong(at);
            at += Long.BYTES;
            if (occurrences(at, end(list)) == 0) {
                count = occurrences(start(list), at);
                return true;
            }
        }
        return false;
    }

    private int occurrences(long from, long to) {
        int found = 0;
        for (long place = from; place < to; place += Long.BYTES) {
            found += getLong(place) == word ? 1 : 0;
        }
        return found;
    }

    private void makeTable(long set) {
        long held = getLong(set);
        if (isList(held)) {
            putLong(set, 0);
            changeAll(set, held, 1);
            memory.free(start(held), LIST_BYTES);
        }
    }

    private void changeAll(long set, long held, int sign) {
        tables.changeEach(table(set), start(held), length(held), sign);
        clearIfEmpty(set);
    }

    /** Changes a count in a set that is no list. */
    private void change(long set, long element, long by) {
        tables.change(table(set), element, by);
        clearIfEmpty(set);
    }

    private long table(long set) {
        if (getLong(set) == 0) {
            putLong(set, tables.create());
        }
        return getLong(set);
    }

    private void clearIfEmpty(long set) {
        if (HashTables.size(getLong(set)) == 0) {
            clear(set);
        }
    }

    private static int length(long held) {
        return (int) (end(held) - start(held)) / Long.BYTES;
    }

    private static boolean isList(long held) {
        return (held & IS_LIST) != 0;
    }

    private static boolean isLastSeen(long held) {
        return (held & IS_LAST_SEEN) != 0;
    }

    /** Returns a set's size, or for a list its length, which is no less. */
    private long mostIn(long set) {
        return isList(getLong(set)) ? length(getLong(set)) : size(set);
    }

    private static boolean isTable(long held) {
        return held != 0 && (held & (IS_LIST | IS_LAST_SEEN)) == 0;
    }

    private static long start(long held) {
        return held & -LIST_BYTES;
    }

    private static long end(long held) {
        return held - IS_LIST + Long.BYTES;
    }
}
