package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;

/** The result of a read: row 0 of some columns, and a cell in which to merge it. */
public final class RunningResult {
    /** It is empty between reads. */
    final long cell;

    private final CellLayout layout;
    private final long[] starts;
    private final long[] ends;
    private final Column[] columns;

    public RunningResult(Memory memory, CellLayout layout, long[] starts, long[] ends, Column[] columns) {
        this.layout = layout;
        this.starts = starts;
        this.ends = ends;
        this.columns = columns;
        cell = memory.scratch(layout.bytes());
        layout.init(cell);
    }

    /** Shows the values of any cell, and returns false if it has no events. */
    boolean show(long start, long end, long source) {
        if (CellLayout.isEmpty(source)) {
            return false;
        }
        starts[0] = start;
        ends[0] = end;
        layout.result(source, columns);
        return true;
    }

    /** Shows what has been merged into {@link #cell}, and empties that. */
    boolean showMerged(long start, long end) {
        boolean shown = show(start, end, cell);
        layout.release(cell);
        layout.init(cell);
        return shown;
    }
}
