package io.mullion.query.internal.flow;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;
import io.mullion.query.type.RowBatch;

/** Moves rows between batches, and to and from snapshots. */
public final class Rows {
    private static final Change[] CHANGES = Change.values();

    private Rows() {}

    /** Makes a batch show rows {@code [from, to)} of another: borrowed if they start at 0, else copied. */
    public static void slice(RowBatch input, int from, int to, RowBatch output) {
        if (from > 0 || !output.isInsertOnly()) {
            output.clear();
        }
        for (int i = 0, width = Math.min(input.schema().size(), output.schema().size()); i < width; i++) {
            slice(input.column(i), from, to, output, i);
        }
        for (int row = from; row < to && !input.isInsertOnly(); row++) {
            output.setChange(row - from, input.change(row));
        }
        output.setSize(to - from);
    }

    /** Does the same for one column of a batch that has been emptied. */
    public static void slice(Column input, int from, int to, RowBatch output, int column) {
        if (from == 0) {
            output.borrow(column, input);
            return;
        }
        for (int row = from; row < to; row++) {
            output.column(column).copy(row - from, input, row);
        }
    }

    /** Copies the listed rows of one column to the start of an empty one. */
    public static void gather(Column input, int[] rows, int count, Column output) {
        if (input.mayHaveNulls() || input.type() == ValueType.BYTES) {
            for (int i = 0; i < count; i++) {
                output.copy(i, input, rows[i]);
            }
        } else if (input.type() == ValueType.DOUBLE) {
            double[] from = input.doubles();
            double[] to = output.doubles();
            for (int i = 0; i < count; i++) {
                to[i] = from[rows[i]];
            }
        } else {
            gather(input.longs(), rows, count, output.longs());
            if (input.type() == ValueType.DECIMAL) {
                gather(input.highs(), rows, count, output.highs());
            }
        }
    }

    public static void gather(long[] from, int[] rows, int count, long[] to) {
        for (int i = 0; i < count; i++) {
            to[i] = from[rows[i]];
        }
    }

    @SuppressWarnings("EnumOrdinal") // the order of changes is part of the snapshot format
    public static void write(SnapshotWriter out, RowBatch batch, int row) {
        out.putLong(batch.change(row).ordinal());
        for (int i = 0; i < batch.schema().size(); i++) {
            out.putValue(batch.column(i), row);
        }
    }

    /** Appends a row that {@link #write} wrote. */
    public static void read(SnapshotReader in, RowBatch batch) {
        int row = batch.size();
        batch.setChange(row, CHANGES[in.getCount(CHANGES.length - 1)]);
        for (int i = 0; i < batch.schema().size(); i++) {
            in.getValue(batch.column(i), row);
        }
        batch.setSize(row + 1);
    }
}
