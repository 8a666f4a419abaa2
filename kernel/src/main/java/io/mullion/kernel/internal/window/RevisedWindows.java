package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.window.Change;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;

/**
 * Aligned windows whose results may be early or corrected. To take a result back it must remember it, so beside the panes
 * it keeps, for each key and window, a cell of what it has told. The panes hold only what is new since.
 *
 * <p>A pane of several windows is peeled: its cells are copied to the pane of its first window alone, and moved to the
 * pane that starts one later. A pane of one window is told. So a result costs a merge for each pane with news in it.
 *
 * <p>A record keeps back from the budget a <em>credit</em>, after its cell: room for the told cells that it may become,
 * and that its key does not have or await already. Peeling spends it.
 *
 * <p>It takes no event while a result is due. That keeps the rows independent of when they are polled.
 */
final class RevisedWindows extends AlignedWindows {
    /** A record's share of an index at its lowest load. */
    private static final int INDEX_BYTES_PER_KEY = 40;
    /** A pane with its smallest index. */
    private static final int EMPTY_PANE_BYTES = 256;

    /** Keeps the arithmetic of the budget from overflowing. */
    private static final long MAX_COPIES = 1 << 24;

    private final Panes told;
    /** The most windows of one event whose told cells are kept at the same time. */
    private final long toldAtOnce;
    /** What the window that was forgotten last has freed. The next to fire will take as much, so it is kept back. */
    private long forgotten;

    private boolean early;

    RevisedWindows(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness, boolean firesEarly) {
        super(window, memory, layout, out, lateness, Long.BYTES);
        told = new Panes(memory, layout, tree, Long.BYTES);
        long period = (window.size() - 1) / window.slide() + 1;
        toldAtOnce = firesEarly ? period : Math.min(period - 1, lateness / window.slide() + 1) + 1;
        // Where windows do not overlap, the record itself becomes the told cell.
        copiesOfOwned = period == 1 ? 0 : Math.min(toldAtOnce, MAX_COPIES);
        reservePerRecord =
                copiesOfOwned * (told.recordBytes() + Key.MEDIUM_BLOCK_BYTES + INDEX_BYTES_PER_KEY + EMPTY_PANE_BYTES);
    }

    @Override
    public int accept(Arrivals events, int from, int to) {
        advance(events.watermarks[from]);
        if (hasNews()) {
            stop = Stop.BACK_PRESSURED;
            return from;
        }
        // Stop where a result may fall due: at a new watermark, or after an event that corrects a fired window.
        long firedUpTo = open - window.slide();
        int end = from + 1;
        while (end < to && events.windowTimes[end - 1] >= firedUpTo && events.watermarks[end] < nextChange) {
            end++;
        }
        return super.accept(events, from, end);
    }

    @Override
    public long cellOf(Column keys, int row, long time, long arrival) {
        return hasNews() || time < open - window.slide() ? 0 : super.cellOf(keys, row, time, arrival);
    }

    @Override
    public long cachedCellOf(Object owner, long time) {
        return hasNews() || time < open - window.slide() ? 0 : super.cachedCellOf(owner, time);
    }

    @Override
    public boolean hasDue() {
        return hasNews() || told.firstEnd() < earliest;
    }

    @Override
    public long firedBefore() {
        return panes.firstEnd();
    }

    @Override
    public void startEarly() {
        early = panes.oldest() != 0 && !memory.isOverBudget();
    }

    @Override
    public boolean isEarly() {
        return early;
    }

    @Override
    public void fire(int limit) {
        int rows = Math.min(limit, ResultBatch.CAPACITY - 1);
        for (int step = 0; step < STEPS_PER_RESULT * limit && out.to() < rows && hasDue(); step++) {
            // A window that has closed and has no news goes first, so that a jump in time does not pile them up.
            if (hasNews() && told.firstEnd() >= Math.min(earliest, panes.firstEnd())) {
                revise(panes.longestFrom(panes.firstEnd()));
            } else {
                forget(told.oldest());
            }
            // Sets grow by doubling, which no credit foresees. What has not been told waits for a round that has room.
            early &= !memory.isOverBudget();
        }
    }

    @Override
    public long liveKeys() {
        return Math.max(told.mostKeys(), panes.mostKeys());
    }

    @Override
    public String describe() {
        return describePanes() + ", and as much per key and window whose result may still change";
    }

    @Override
    void gather(Column keys, long entry, long end, long into) {
        long record = told.get(told.find(end, end), keyCache.key(keys, 0, entry));
        if (record != 0) {
            layout.merge(into, Panes.cell(record));
        }
    }

    @Override
    public void snapshot(Parts parts) {
        super.snapshot(parts);
        told.snapshot(parts);
    }

    @Override
    public void restore(PartReader part) {
        super.restore(part);
        told.restore(part, this, (pane, record) -> {});
    }

    private boolean hasNews() {
        return early || panes.firstEnd() < open;
    }

    private void revise(long pane) {
        long end = Panes.first(pane);
        if (!Panes.isEmpty(pane)) {
            memory.reserve(-forgotten);
            forgotten = 0;
            long record = panes.pop(pane);
            if (Panes.last(pane) == end) {
                memory.reserve(-getLong(credit(record)));
                tell(record, end);
            } else {
                peel(record, end, Panes.last(pane));
            }
        }
        if (Panes.isEmpty(pane)) {
            long rest = panes.find(end + window.slide(), Panes.last(pane));
            if (rest != 0) {
                panes.reserve(
                        rest, Panes.reserved(pane) - Panes.reserved(pane) / Math.min(toldAtOnce, windowsOf(pane)));
            }
            panes.remove(pane);
            cache.clear();
            early &= panes.oldest() != 0;
        }
    }

    /** Copies a record to the pane of its first window alone, and moves it to the pane of the others. */
    private void peel(long record, long end, long last) {
        long single = panes.pane(end, end);
        long copy = panes.get(single, key.ofStored(record));
        if (copy == 0) {
            copy = panes.create(single, key);
            putLong(credit(copy), 0);
        }
        layout.merge(Panes.cell(copy), Panes.cell(record));
        long spent = Math.min(getLong(credit(record)), toldBytes(key.ofStored(record)));
        long left = getLong(credit(record)) - spent;
        memory.reserve(-spent);
        long rest = panes.pane(end + window.slide(), last);
        long existing = panes.get(rest, key);
        putLong(credit(existing != 0 ? existing : record), left + (existing != 0 ? getLong(credit(existing)) : 0));
        panes.adopt(rest, record);
    }

    @Override
    void reserveFor(long pane, long record) {
        Key owner = key.ofStored(record);
        long last = Panes.last(pane);
        long before = last - window.slide();
        long cells = Math.min(copiesOfOwned, windowsOf(pane));
        if (holds(told, last, last, owner)
                || holds(told, before, before, owner)
                || holds(panes, Math.max(earliest, Panes.first(pane) - window.slide()), before, owner)
                || holds(panes, Panes.first(pane), before, owner)) {
            cells = Math.min(cells, 2);
        }
        boolean isFirst = panes.isOnly(pane, record);
        putLong(credit(record), cells * (toldBytes(owner) + (isFirst ? EMPTY_PANE_BYTES : 0)));
        memory.reserve(getLong(credit(record)));
    }

    private static boolean holds(Panes where, long first, long last, Key owner) {
        return where.get(where.find(first, last), owner) != 0;
    }

    private long windowsOf(long pane) {
        return (Panes.last(pane) - Panes.first(pane)) / window.slide() + 1;
    }

    private long toldBytes(Key owner) {
        int spilled = owner.spilledLength();
        return told.recordBytes()
                + INDEX_BYTES_PER_KEY
                + (spilled == 0 ? 0L : Math.max(spilled, Key.MEDIUM_BLOCK_BYTES));
    }

    private long credit(long record) {
        return Panes.cell(record) + layout.bytes();
    }

    private void tell(long news, long end) {
        long start = window.startOf(end);
        long pane = told.pane(end, end);
        long before = told.get(pane, key.ofStored(news));
        if (before == 0) {
            out.emit(Change.INSERT, key, start, end, Panes.cell(news));
            told.adopt(pane, news);
            return;
        }
        out.emit(Change.UPDATE_BEFORE, key, start, end, Panes.cell(before));
        told.adopt(pane, news);
        out.emit(Change.UPDATE_AFTER, key.ofStored(before), start, end, Panes.cell(before));
        out.dropIdleUpdate();
    }

    private void forget(long pane) {
        long record = told.pop(pane);
        long freed = panes.oldest() == 0 || copiesOfOwned == 0 ? 0 : toldBytes(key.ofStored(record));
        told.free(record);
        memory.reserve(freed);
        forgotten += freed;
        if (Panes.isEmpty(pane)) {
            told.remove(pane);
        }
    }
}
