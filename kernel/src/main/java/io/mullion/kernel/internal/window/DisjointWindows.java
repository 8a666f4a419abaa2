package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;

/** Windows that do not overlap. Each is one pane, so firing reads that pane's list and frees it. */
final class DisjointWindows extends AlignedWindows {
    private final long[] records = new long[ResultBatch.CAPACITY];

    DisjointWindows(Window window, Memory memory, CellLayout layout, ResultRows out) {
        super(window, memory, layout, out, 0, 0);
    }

    @Override
    public boolean hasDue() {
        return panes.firstEnd() < open;
    }

    @Override
    public void fire(int limit) {
        int count = 0;
        for (int visited = 0; visited < limit && count < limit && hasDue(); visited++) {
            long pane = panes.oldest();
            long end = Panes.first(pane);
            long start = window.startOf(end);
            panes.dropIndex(pane);
            while (count < limit && !Panes.isEmpty(pane)) {
                long record = panes.pop(pane);
                records[count++] = record;
                out.append(key.ofStored(record), start, end, Panes.cell(record));
            }
            if (Panes.isEmpty(pane)) {
                panes.remove(pane);
            }
        }
        out.complete();
        for (int i = 0; i < count; i++) {
            panes.free(records[i]);
        }
    }

    @Override
    public long firedBefore() {
        return panes.firstEnd();
    }

    @Override
    public long liveKeys() {
        return panes.mostKeys();
    }

    @Override
    public String describe() {
        return describePanes();
    }

    @Override
    void gather(Column keys, long entry, long end, long into) {}
}
