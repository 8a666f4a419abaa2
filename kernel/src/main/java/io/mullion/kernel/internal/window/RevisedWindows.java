package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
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
 * <p>It takes no event while a result is due. That keeps the rows independent of when they are polled.
 */
final class RevisedWindows extends AlignedWindows {
    private final Panes told;
    private boolean early;

    RevisedWindows(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness) {
        super(window, memory, layout, out, lateness);
        told = new Panes(memory, layout, tree);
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
        while (end < to && events.times()[end - 1] >= firedUpTo && events.watermarks[end] < nextChange) {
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
    public long quietFrom() {
        return Math.max(super.quietFrom(), open - window.slide());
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
        early = panes.oldest() != 0;
    }

    @Override
    public boolean isEarly() {
        return early;
    }

    @Override
    public void fire(int limit) {
        int rows = Math.min(limit, ResultBatch.CAPACITY - 1);
        for (int step = 0; step < STEPS_PER_RESULT * limit && out.to() < rows && hasDue(); step++) {
            if (hasNews()) {
                revise(panes.longestFrom(panes.firstEnd()));
            } else {
                forget(told.oldest());
            }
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
        told.restore(part, this);
    }

    private boolean hasNews() {
        return early || panes.firstEnd() < open;
    }

    private void revise(long pane) {
        long end = Panes.first(pane);
        if (!Panes.isEmpty(pane)) {
            long record = panes.pop(pane);
            if (Panes.last(pane) == end) {
                tell(record, end);
            } else {
                layout.merge(Panes.cell(panes.record(panes.pane(end, end), key.ofStored(record))), Panes.cell(record));
                panes.adopt(panes.pane(end + window.slide(), Panes.last(pane)), record);
            }
        }
        if (Panes.isEmpty(pane)) {
            panes.remove(pane);
            cache.clear();
            early &= panes.oldest() != 0;
        }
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
        told.free(told.pop(pane));
        if (Panes.isEmpty(pane)) {
            told.remove(pane);
        }
    }
}
