package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getInt;
import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putInt;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.aggregate.BagTotals;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.aggregate.MergeQueue;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyTable;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import java.util.function.LongConsumer;

/**
 * For each key, the cells of its sealed panes, as a queue that gives their merge in O(1) amortised: Two-Stacks.
 *
 * <p>The queue is a ring of entries in order of the last window that each counts in. Each entry of its <em>front</em>
 * holds the merge of itself and the later entries of the front. The others hold only themselves, and the track's
 * <em>back</em> cell holds their merge. So a window is the first entry merged with the back. When the front runs out, a
 * flip makes all entries the front, at one merge each. Bags take no part in this: an entry holds its own, and the back
 * cell holds the total of all.
 *
 * <p>Folds go through a {@link MergeQueue}. The caller flushes it between any two changes to one track.
 *
 * <pre>
 *  track  | key (16) | waiting (8) | next (8) | ring (8) | capacity (4) | head (4) | size (4) | front (4) |
 *         | phase (8) | next end (8) | reach (8) | carried (8) | back cell |
 *  entry  | last (8) | cell |
 * </pre>
 */
final class Tracks {
    private static final int WAITING = Key.BYTES;
    private static final int NEXT = WAITING + Long.BYTES;
    private static final int RING = NEXT + Long.BYTES;
    private static final int CAPACITY = RING + Long.BYTES;
    private static final int HEAD = CAPACITY + Integer.BYTES;
    private static final int SIZE = HEAD + Integer.BYTES;
    private static final int FRONT = SIZE + Integer.BYTES;
    private static final int PHASE = FRONT + Integer.BYTES;
    private static final int NEXT_END = PHASE + Long.BYTES;
    /** A copy of the newest entry's last window, which spares a cache miss at every push. */
    private static final int REACH = NEXT_END + Long.BYTES;

    private static final int CARRIED = REACH + Long.BYTES;
    private static final int BACK = CARRIED + Long.BYTES;

    private static final int LAST = 0;
    private static final int CELL = LAST + Long.BYTES;

    private final Memory memory;
    private final CellLayout layout;
    private final MergeQueue merges;
    private final BagTotals bags;
    private final KeyTable table;
    private final Key key = new Key();
    private final long period;
    private final boolean carries;
    private final int trackBytes;
    private final int entryBytes;
    private long head;
    private long tail;

    /** Creates tracks. If they {@code carry}, one that runs empty keeps its last entry's cell. */
    Tracks(Window window, Memory memory, CellLayout layout, MergeQueue merges, boolean carry) {
        period = (window.size() - 1) / window.slide() + 1;
        this.memory = memory;
        this.layout = layout;
        this.merges = merges;
        bags = layout.bagTotals(window.slide(), period);
        carries = carry;
        table = new KeyTable(memory);
        trackBytes = BACK + layout.bytes();
        entryBytes = CELL + layout.bytes();
    }

    static boolean isEmpty(long track) {
        return size(track) == 0;
    }

    static long phase(long track) {
        return getLong(track + PHASE);
    }

    static boolean hasWaiting(long track) {
        return getLong(track + WAITING) != 0;
    }

    /** Gives a track a pane's record to hold, or 0, and returns the one that it held, or 0. */
    static long exchangeWaiting(long track, long record) {
        long held = getLong(track + WAITING);
        putLong(track + WAITING, record);
        return held;
    }

    /** Returns the end of the next window that a track is to fire. */
    static long nextEnd(long track) {
        return getLong(track + NEXT_END);
    }

    /** Returns the cell of the last window with events, while a track that carries is empty. */
    static long carried(long track) {
        return getLong(track + CARRIED);
    }

    /** Returns how many windows a pane can count in: the most entries of a track, and how often it must flip. */
    long period() {
        return period;
    }

    int trackBytes() {
        return trackBytes;
    }

    int entryBytes() {
        return entryBytes;
    }

    long count() {
        return table.size();
    }

    BagTotals bags() {
        return bags;
    }

    /** Returns the track after one in order of creation, or after 0 the first. Returns 0 at the end. */
    long after(long track) {
        return track == 0 ? head : getLong(track + NEXT);
    }

    long get(Key wanted) {
        return table.get(wanted);
    }

    /** Gives the track of each record's key, or 0. */
    void getAll(long[] records, long[] found, int count) {
        table.getAll(records, found, count);
    }

    long create(Key newKey, long phase, long nextEnd) {
        long track = createUnlisted(newKey, phase, nextEnd);
        table.insert(track);
        link(tail, track);
        tail = track;
        return track;
    }

    /** Creates a track that only its caller knows: it is neither found by its key nor visited. */
    long createUnlisted(Key newKey, long phase, long nextEnd) {
        long track = newKey.newZeroedRecord(memory, trackBytes);
        putLong(track + PHASE, phase);
        putLong(track + NEXT_END, nextEnd);
        layout.init(track + BACK);
        return track;
    }

    /** Frees an empty track, given the one before it. */
    void remove(long previous, long track) {
        link(previous, after(track));
        tail = tail == track ? previous : tail;
        table.remove(track);
        freeUnlisted(track);
    }

    /** Frees an empty track that is not listed. */
    void freeUnlisted(long track) {
        dropCarried(track);
        resize(track, 0);
        layout.release(track + BACK);
        Key.freeRecord(memory, track, trackBytes);
    }

    /**
     * Adds a pane's cell, which must stay until the flush. Returns true if the track took over what it points to.
     * A cell that is late for earlier windows goes in among the others, at one merge for each older entry of the front.
     */
    boolean push(long track, long cell, long last) {
        int size = size(track);
        int place = size == 0 || getLong(track + REACH) < last ? size : search(track, last);
        int front = getInt(track + FRONT);
        boolean isNew = place == size || last(track, place) != last;
        enter(track, cell, last, size);
        if (isNew) {
            layout.copy(cell, insert(track, place, last));
        } else {
            merges.fold(cell(track, place), cell);
            layout.takeBags(cell(track, place), cell);
        }
        if (place >= front) {
            merges.fold(track + BACK, cell);
            return isNew;
        }
        for (int older = 0; older < place; older++) {
            merges.fold(cell(track, older), cell);
        }
        if (isNew) {
            merges.fold(cell(track, place), cell(track, place + 1));
            putInt(track + FRONT, front + 1);
        }
        return isNew;
    }

    /** Loads where the next entry will go. A loop of these overlaps the cache misses that pushing would meet in turn. */
    long touchTail(long track) {
        return getLong(track + RING) == 0 ? 0 : touch(entry(track, size(track)));
    }

    /** Loads the first entry, as {@link #touchTail} does the last. */
    long touchHead(long track) {
        return isEmpty(track) ? 0 : touch(entry(track, 0));
    }

    /** Returns the cell that the next slide is likeliest to drop. */
    long oldestCell(long track) {
        return isEmpty(track) ? total(track) : cell(track, 0);
    }

    /** Returns the cell whose bags are the total of all entries. */
    static long total(long track) {
        return track + BACK;
    }

    /** Makes a scratch cell the merge of all entries. It borrows the bags. */
    void merged(long track, long scratch) {
        int front = getInt(track + FRONT);
        if (front > 0) {
            merges.copy(scratch, cell(track, 0));
        } else {
            layout.init(scratch);
        }
        if (front < size(track)) {
            merges.fold(scratch, track + BACK);
        }
        layout.lendBags(scratch, track + BACK);
    }

    /**
     * Drops the entries that count in no window from {@code nextEnd} on. With {@code mayFlip}, an empty front is refilled
     * before it has to be, which is how a key chooses its own moment for that work.
     */
    void slide(long track, long nextEnd, boolean mayFlip) {
        putLong(track + NEXT_END, nextEnd);
        long growth = growthOf(track);
        boolean backIsStale = false;
        while (size(track) > 0 && last(track, 0) < nextEnd) {
            backIsStale |= getInt(track + FRONT) == 0;
            evict(track);
        }
        if (size(track) < getInt(track + CAPACITY) / 4) {
            resize(track, 2 * size(track));
        }
        memory.reserve(growthOf(track) - growth);
        if (backIsStale || (mayFlip && getInt(track + FRONT) == 0)) {
            layout.resetFolded(track + BACK);
            for (int place = size(track) - 2; place >= 0; place--) {
                merges.fold(cell(track, place), cell(track, place + 1));
            }
            putInt(track + FRONT, size(track));
        }
    }

    /** Merges into a cell, at once, the entries that count in a window. */
    void gather(long track, long end, long into) {
        int from = firstIn(track, end);
        int front = getInt(track + FRONT);
        if (from < front) {
            layout.fold(into, cell(track, from));
        }
        if (from <= front) {
            layout.fold(into, track + BACK);
        }
        for (int place = from; (from > front || layout.hasBags()) && place < size(track); place++) {
            if (from > front) {
                layout.fold(into, cell(track, place));
            }
            layout.enter(into, cell(track, place));
        }
    }

    /** Writes the stacks as they stand, so that sums of doubles round the same way after a restart. */
    void snapshot(Parts parts) {
        for (long track = head; track != 0; track = after(track)) {
            SnapshotWriter out = parts.open(key.ofStored(track));
            out.putLong(phase(track));
            out.putLong(nextEnd(track));
            writeEntries(track, out);
        }
        parts.endSection();
    }

    void writeEntries(long track, SnapshotWriter out) {
        out.putLong(size(track));
        out.putLong(getInt(track + FRONT));
        layout.write(track + BACK, out, false);
        for (int place = 0; place < size(track); place++) {
            out.putLong(last(track, place) - nextEnd(track));
            layout.write(cell(track, place), out, true);
        }
        if (carries && isEmpty(track)) {
            layout.write(carried(track), out, true);
        }
    }

    /** Adds the tracks of a part, none of whose entries may count for longer than {@code reach}. */
    void restore(PartReader part, long reach, LongConsumer onNextEnd) {
        SnapshotReader in = part.in();
        while (part.next()) {
            PartReader.require(get(part.key()) == 0, "a key has two tracks");
            long track = create(part.key(), in.getLong(), in.getLong());
            onNextEnd.accept(nextEnd(track));
            readEntries(track, in, reach);
        }
    }

    /** Reads into a new track what {@link #writeEntries} wrote. */
    void readEntries(long track, SnapshotReader in, long reach) {
        int size = in.getCount(Integer.MAX_VALUE);
        putInt(track + FRONT, in.getCount(size));
        layout.read(track + BACK, in, false);
        long ahead = -1;
        for (int place = 0; place < size; place++) {
            ahead = in.getLong(ahead + 1, reach);
            long cell = insert(track, place, nextEnd(track) + ahead);
            layout.init(cell);
            layout.read(cell, in, true);
            enter(track, cell, last(track, place), place);
        }
        if (carries && size == 0) {
            layout.init(newCarried(track));
            layout.read(carried(track), in, true);
        }
    }

    /** Adds a cell's bags to the total, which holds those of so many entries. */
    private void enter(long track, long cell, long last, int entries) {
        if (bags.canEnter(track + BACK, cell)) {
            bags.enter(track + BACK, cell, last);
            return;
        }
        bags.clear(track + BACK);
        for (int place = 0; place < entries; place++) {
            layout.enter(track + BACK, cell(track, place));
        }
        layout.enter(track + BACK, cell);
    }

    private void evict(long track) {
        long cell = cell(track, 0);
        bags.leave(track + BACK, cell, last(track, 0));
        if (carries && size(track) == 1) {
            layout.copy(cell, newCarried(track));
        } else {
            layout.release(cell);
        }
        int next = getInt(track + HEAD) + 1;
        putInt(track + HEAD, next == getInt(track + CAPACITY) ? 0 : next);
        putInt(track + SIZE, size(track) - 1);
        putInt(track + FRONT, Math.max(0, getInt(track + FRONT) - 1));
    }

    /** Makes room for an entry, and returns its cell. */
    private long insert(long track, int place, long last) {
        int size = size(track);
        long growth = growthOf(track);
        if (size == getInt(track + CAPACITY)) {
            resize(track, Math.toIntExact(Math.max(size + 1L, Math.min(2L * size, period))));
        }
        for (int moved = size; moved > place; moved--) {
            Memory.copyWords(entry(track, moved - 1), entry(track, moved), entryBytes);
        }
        putInt(track + SIZE, size + 1);
        memory.reserve(growthOf(track) - growth);
        putLong(entry(track, place) + LAST, last);
        if (place == size) {
            putLong(track + REACH, last);
        }
        dropCarried(track);
        return cell(track, place);
    }

    /**
     * Returns the bytes that are kept back from the budget for a ring to double. They rise by two entries with each push,
     * so the room is there even if all rings double in one firing.
     */
    private long growthOf(long track) {
        long lacking = Math.min(2L * size(track), period) - getInt(track + CAPACITY);
        return (lacking & ~(lacking >> 63)) * entryBytes;
    }

    private void resize(long track, int capacity) {
        long ring = capacity == 0 ? 0 : memory.allocate((long) capacity * entryBytes);
        for (int place = 0; place < size(track); place++) {
            Memory.copyWords(entry(track, place), ring + (long) place * entryBytes, entryBytes);
        }
        if (getLong(track + RING) != 0) {
            memory.free(getLong(track + RING), (long) getInt(track + CAPACITY) * entryBytes);
        }
        putLong(track + RING, ring);
        putInt(track + CAPACITY, capacity);
        putInt(track + HEAD, 0);
    }

    /** As {@link #search}, for the window that fires next, in which all entries count, or one soon after it. */
    private int firstIn(long track, long end) {
        if (end <= nextEnd(track)) {
            return 0;
        }
        for (int place = 0; place < Math.min(2, size(track)); place++) {
            if (last(track, place) >= end) {
                return place;
            }
        }
        return search(track, end);
    }

    /** Returns the place of the first entry that counts in a window, or the size. It is usually near the end. */
    private int search(long track, long end) {
        int low = 0;
        int high = size(track);
        while (low < high) {
            int middle = high == size(track) ? Math.max(low, high - 2) : (low + high) >>> 1;
            if (last(track, middle) < end) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private long newCarried(long track) {
        putLong(track + CARRIED, memory.allocate(layout.bytes()));
        return carried(track);
    }

    private void dropCarried(long track) {
        if (carries && carried(track) != 0) {
            layout.release(carried(track));
            memory.free(carried(track), layout.bytes());
            putLong(track + CARRIED, 0);
        }
    }

    private void link(long previous, long track) {
        if (previous == 0) {
            head = track;
        } else {
            putLong(previous + NEXT, track);
        }
    }

    private long touch(long entry) {
        return getLong(entry) + getLong(entry + entryBytes - Long.BYTES);
    }

    private long entry(long track, int place) {
        long capacity = getInt(track + CAPACITY);
        long wrapped = (long) getInt(track + HEAD) + place - capacity;
        return getLong(track + RING) + (wrapped + (capacity & (wrapped >> 63))) * entryBytes;
    }

    private long cell(long track, int place) {
        return entry(track, place) + CELL;
    }

    private long last(long track, int place) {
        return getLong(entry(track, place) + LAST);
    }

    private static int size(long track) {
        return getInt(track + SIZE);
    }
}
