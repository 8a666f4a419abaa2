package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyCache;
import io.mullion.kernel.internal.state.KeyIndex;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotWriter;
import org.agrona.collections.LongLongConsumer;

/**
 * Panes in order of their windows. A pane holds the events that count in exactly the windows whose ends run from its
 * {@code first} to its {@code last}: for each key one record, in an index and in a list in order of creation.
 *
 * <p>Naming a pane by its windows, and not by its times, does three jobs. An uneven hop gets at most two panes a slide.
 * An event that is late for some of its windows gets a pane that starts at the first one still open. And so a pane whose
 * first window is due never changes again, however long it waits to be fired.
 *
 * <pre>
 *  pane    | tree node: first, last (40) | head (8) | tail (8) | records (8) | table (8) | later (8) | version (8) | reserved (8) |
 *  record  | key (16) | next, or once it is detached its pane's last (8) | cell | an engine's fields |
 * </pre>
 */
final class Panes {
    private static final int HEAD = IntervalTree.NODE_BYTES;
    private static final int TAIL = HEAD + Long.BYTES;
    private static final int RECORDS = TAIL + Long.BYTES;
    private static final int TABLE = RECORDS + Long.BYTES;
    /** The next pane in order, or 0. */
    private static final int LATER = TABLE + Long.BYTES;
    /** What the {@link KeyCache} knows its records by. It changes when one leaves. */
    private static final int VERSION = LATER + Long.BYTES;

    /** The bytes that are kept back from the budget until it is removed. */
    private static final int RESERVED = VERSION + Long.BYTES;

    private static final int PANE_BYTES = RESERVED + Long.BYTES;

    private static final int NEXT = Key.BYTES;
    private static final int CELL = NEXT + Long.BYTES;
    private static final int PANES_SAMPLED = 64;
    private static final int SEGMENTS_PER_DROP = 4;

    private final KeyIndex index;

    private final Memory memory;
    private final CellLayout layout;
    private final IntervalTree tree;
    private final Key key = new Key();
    private final int recordBytes;
    private long root;
    private long oldest;
    private long versions;

    /** The index that is being freed, or 0, and how far that has come. */
    private long dropped;

    private long droppedUpTo;

    Panes(Memory memory, CellLayout layout, IntervalTree tree, int extraBytes) {
        this.memory = memory;
        this.layout = layout;
        this.tree = tree;
        index = new KeyIndex(memory);
        recordBytes = CELL + layout.bytes() + extraBytes;
    }

    static long first(long pane) {
        return IntervalTree.low(pane);
    }

    static long last(long pane) {
        return IntervalTree.high(pane);
    }

    static long table(long pane) {
        return getLong(pane + TABLE);
    }

    static long later(long pane) {
        return getLong(pane + LATER);
    }

    static long version(long pane) {
        return getLong(pane + VERSION);
    }

    static long reserved(long pane) {
        return getLong(pane + RESERVED);
    }

    static boolean isLarge(long pane) {
        return pane != 0 && KeyIndex.isLarge(table(pane));
    }

    static boolean isEmpty(long pane) {
        return getLong(pane + HEAD) == 0;
    }

    static long cell(long record) {
        return record + CELL;
    }

    static long recordOf(long cell) {
        return cell - CELL;
    }

    /** Returns the end of the last window that a detached record counts in. */
    static long lastOfDetached(long record) {
        return getLong(record + NEXT);
    }

    int recordBytes() {
        return recordBytes;
    }

    /** Keeps bytes back from the budget until a pane is removed. */
    void reserve(long pane, long bytes) {
        putLong(pane + RESERVED, reserved(pane) + bytes);
        memory.reserve(bytes);
    }

    /** Returns the first pane, or 0. */
    long oldest() {
        return oldest;
    }

    /** Returns the last pane, or 0. */
    long newest() {
        return tree.floor(root, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Returns the end of the first window that any pane counts in, or the highest long. */
    long firstEnd() {
        return oldest == 0 ? Long.MAX_VALUE : first(oldest);
    }

    /** Returns the pane of these windows, or 0. */
    long find(long first, long last) {
        long pane = tree.floor(root, first, last);
        return pane != 0 && first(pane) == first && last(pane) == last ? pane : 0;
    }

    /** Returns the pane of these windows, which is created if need be. */
    long pane(long first, long last) {
        long pane = find(first, last);
        if (pane == 0) {
            pane = memory.allocateZeroed(PANE_BYTES);
            IntervalTree.setBounds(pane, first, last);
            putLong(pane + VERSION, ++versions);
            long earlier = tree.floor(root, first, last);
            putLong(pane + LATER, earlier == 0 ? oldest : later(earlier));
            putLong(pane + TABLE, index.create(expectedAfter(earlier)));
            setLater(earlier, pane);
            root = tree.insert(root, pane);
        }
        return pane;
    }

    /** Returns the last of the panes that start at a window, which is the one that reaches furthest. */
    long longestFrom(long first) {
        return tree.floor(root, first, Long.MAX_VALUE);
    }

    /** Frees a pane that has no records. */
    void remove(long pane) {
        dropIndex(pane, Integer.MAX_VALUE);
        memory.reserve(-reserved(pane));
        root = tree.remove(root, pane);
        setLater(tree.floor(root, first(pane), last(pane)), later(pane));
        memory.free(pane, PANE_BYTES);
    }

    /**
     * Gives up a pane's index, ahead of taking its records. Call it before each batch of those: a million keys' index
     * would take half a millisecond to free at one stroke. No other pane's may be dropped until this one is removed.
     */
    void dropIndex(long pane) {
        dropIndex(pane, SEGMENTS_PER_DROP);
    }

    /** Returns a key's record in a pane, or 0. */
    long get(long pane, Key wanted) {
        return pane == 0 ? 0 : index.get(table(pane), wanted);
    }

    /** See {@link KeyIndex#guess}. With no pane, every guess is wrong. */
    void guess(long pane, Arrivals events, int from, int to) {
        index.guess(pane == 0 ? 0 : table(pane), events.codes, events.cells, events.scratch, from, to);
    }

    /** Loads where a pane's index would hold a key with this code. */
    long touch(long pane, long code) {
        return index.touch(table(pane), code);
    }

    /** Creates the record of a key that has none in this pane. */
    long create(long pane, Key newKey) {
        long record = newKey.newRecord(memory, recordBytes);
        layout.init(cell(record));
        link(pane, record);
        return record;
    }

    /** Returns whether a record is the only one of its pane. */
    boolean isOnly(long pane, long record) {
        return getLong(pane + HEAD) == record;
    }

    /** Puts a record that is in no pane into one, or merges it into its key's record there. */
    void adopt(long pane, long record) {
        long existing = get(pane, key.ofStored(record));
        if (existing == 0) {
            link(pane, record);
        } else {
            layout.absorb(cell(existing), cell(record));
            freeMoved(record);
        }
    }

    /** Takes a pane's first record out of its list, and out of its index if it still has one. */
    long pop(long pane) {
        long record = getLong(pane + HEAD);
        putLong(pane + HEAD, getLong(record + NEXT));
        putLong(pane + RECORDS, getLong(pane + RECORDS) - 1);
        if (table(pane) != 0) {
            index.remove(table(pane), record);
            putLong(pane + VERSION, ++versions);
        }
        return record;
    }

    /** Pops a record that is to outlive its pane. */
    long detach(long pane) {
        long record = pop(pane);
        putLong(record + NEXT, last(pane));
        return record;
    }

    /** Frees a record that is in no pane. */
    void free(long record) {
        layout.release(cell(record));
        freeMoved(record);
    }

    /** Frees a record whose cell has been moved elsewhere. */
    void freeMoved(long record) {
        Key.freeRecord(memory, record, recordBytes);
    }

    /** Returns the most keys in any one of the first few panes. */
    long mostKeys() {
        long most = 0;
        long pane = oldest;
        for (int i = 0; pane != 0 && i < PANES_SAMPLED; i++) {
            most = Math.max(most, getLong(pane + RECORDS));
            pane = later(pane);
        }
        return most;
    }

    void snapshot(Parts parts) {
        for (long pane = oldest; pane != 0; pane = later(pane)) {
            for (long record = getLong(pane + HEAD); record != 0; record = getLong(record + NEXT)) {
                SnapshotWriter out = parts.open(key.ofStored(record));
                out.putLong(first(pane));
                out.putLong(last(pane) - first(pane));
                layout.write(cell(record), out, true);
            }
        }
        parts.endSection();
    }

    void restore(PartReader part, AlignedWindows windows, LongLongConsumer onRecord) {
        long pane = 0;
        while (part.next()) {
            long first = windows.checkedEnd(part.in().getLong());
            long last = windows.checkedEnd(first + part.in().getLong(0, windows.window.size() - 1));
            pane = pane != 0 && first(pane) == first && last(pane) == last ? pane : pane(first, last);
            PartReader.require(get(pane, part.key()) == 0, "a pane holds a key twice");
            long record = create(pane, part.key());
            onRecord.accept(pane, record);
            layout.read(cell(record), part.in(), true);
        }
    }

    private void dropIndex(long pane, int segments) {
        if (table(pane) != 0) {
            assert dropped == 0 : "two indexes are being dropped";
            dropped = table(pane);
            putLong(pane + TABLE, 0);
        }
        if (dropped != 0) {
            droppedUpTo = index.free(dropped, droppedUpTo, segments);
            dropped = droppedUpTo == 0 ? 0 : dropped;
        }
    }

    /**
     * The newest pane is likely to get as many keys as the one before it, and an index of that size spares it all growing.
     * That takes a fraction of the room that the earlier pane's records do, and at most two pages.
     */
    private long expectedAfter(long earlier) {
        return earlier == 0 || later(earlier) != 0 || memory.room() < 2L * Memory.PAGE_SIZE
                ? 0
                : getLong(earlier + RECORDS);
    }

    private void setLater(long earlier, long pane) {
        if (earlier == 0) {
            oldest = pane;
        } else {
            putLong(earlier + LATER, pane);
        }
    }

    private void link(long pane, long record) {
        putLong(record + NEXT, 0);
        putLong(isEmpty(pane) ? pane + HEAD : getLong(pane + TAIL) + NEXT, record);
        putLong(pane + TAIL, record);
        putLong(pane + RECORDS, getLong(pane + RECORDS) + 1);
        index.insert(table(pane), record);
    }
}
