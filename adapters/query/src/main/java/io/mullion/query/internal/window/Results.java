package io.mullion.query.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.query.internal.flow.Rows;
import io.mullion.query.type.RowBatch;
import java.util.BitSet;

/** Shows a kernel's results as rows, filling only the columns that later steps need. */
final class Results {
    private final Bounds bounds;
    private final int keyCount;
    private final int startColumn;
    private final boolean packedKeys;
    private final boolean needsKeys;
    private final boolean needsTime;
    private final boolean updates;

    Results(KernelStep step, BitSet needed) {
        bounds = new Bounds(step);
        keyCount = step.keys().size();
        startColumn = step.startColumn();
        needsKeys = !needed.get(0, keyCount).isEmpty();
        packedKeys = needsKeys && KernelStep.isPacked(step.keys());
        needsTime = needed.get(startColumn + 2);
        updates = step.updates();
    }

    /** Puts rows {@code [from, to)} of the results in an empty batch. */
    void show(ResultBatch results, int from, int to, RowBatch rows) {
        int count = to - from;
        Column keys = results.keys();
        if (packedKeys) {
            for (int row = from; row < to; row++) {
                RowCodec.read(keys.bytes(), keys.offset(row), rows, keyCount, row - from);
            }
        } else if (needsKeys) {
            Rows.slice(keys, from, to, rows, 0);
        }
        for (int i = keyCount; i < startColumn; i++) {
            Rows.slice(results.column(i - keyCount), from, to, rows, i);
        }
        bounds.toWall(results.starts(), from, rows.column(startColumn).longs(), count);
        bounds.toWall(results.ends(), from, rows.column(startColumn + 1).longs(), count);
        for (int row = 0; row < count && needsTime; row++) {
            rows.column(startColumn + 2).setLong(row, bounds.timeOf(results.ends()[from + row]));
        }
        for (int row = 0; row < count && updates; row++) {
            rows.setChange(row, results.changes()[from + row]);
        }
        rows.setSize(count);
    }
}
