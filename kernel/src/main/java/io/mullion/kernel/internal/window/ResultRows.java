package io.mullion.kernel.internal.window;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;
import io.mullion.kernel.window.ResultBatch;
import java.util.Arrays;
import java.util.List;

/** The results that have fired and not been consumed. Engines append rows, and work out their values a batch at a time. */
public final class ResultRows implements ResultBatch {
    private static final List<Change> CHANGES = List.of(Change.values());

    private final CellLayout layout;
    private final Key key = new Key();
    private final Column keys;
    private final Column[] columns;
    private final long[] starts = new long[CAPACITY];
    private final long[] ends = new long[CAPACITY];
    private final long[] cells = new long[CAPACITY];
    private final Change[] changes = new Change[CAPACITY];
    private boolean onlyInserts = true;
    private int from;
    private int completed;
    private int to;
    private long consumed;
    private Runnable onConsumed = () -> {};

    public ResultRows(CellLayout layout, ValueType keyType, List<Aggregate> aggregates) {
        this.layout = layout;
        keys = new Column(keyType, CAPACITY);
        columns = aggregates.stream()
                .map(a -> new Column(a.resultType(), CAPACITY))
                .toArray(Column[]::new);
        Arrays.fill(changes, Change.INSERT);
    }

    @Override
    public int from() {
        return from;
    }

    @Override
    public int to() {
        return to;
    }

    @Override
    public Column keys() {
        return keys;
    }

    @Override
    public long[] starts() {
        return starts;
    }

    @Override
    public long[] ends() {
        return ends;
    }

    @Override
    public Change[] changes() {
        return changes;
    }

    @Override
    public Column column(int output) {
        return columns[output];
    }

    /** Returns the columns of all aggregates. */
    public Column[] columns() {
        return columns;
    }

    @Override
    public void consume(int count) {
        if (count < 0 || count > to - from) {
            throw new IllegalArgumentException("cannot consume " + count + " of " + (to - from) + " results");
        }
        from += count;
        consumed += count;
        if (count > 0) {
            onConsumed.run();
        }
    }

    public boolean isEmpty() {
        return from == to;
    }

    /** Names what to run whenever results have been consumed. */
    public void onConsumed(Runnable action) {
        onConsumed = action;
    }

    /** Returns how many results have ever been consumed. */
    public long consumed() {
        return consumed;
    }

    /** Starts again at row 0. */
    public void clear() {
        if (to == 0) {
            return;
        }
        keys.clear();
        for (Column column : columns) {
            column.clear();
        }
        if (!onlyInserts) {
            Arrays.fill(changes, 0, to, Change.INSERT);
            onlyInserts = true;
        }
        from = 0;
        completed = 0;
        to = 0;
    }

    /** Appends the result of a cell, which must stay as it is until {@link #complete()}. */
    void append(Key rowKey, long start, long end, long cell) {
        int row = to++;
        rowKey.copyTo(keys, row);
        starts[row] = start;
        ends[row] = end;
        cells[row] = cell;
    }

    /** Works out the values of the rows that have been appended. */
    void complete() {
        if (completed < to) {
            layout.results(cells, columns, completed, to);
            completed = to;
        }
    }

    /** Appends and completes one row. */
    void emit(Change change, Key rowKey, long start, long end, long cell) {
        changes[to] = change;
        onlyInserts &= change == Change.INSERT;
        append(rowKey, start, end, cell);
        complete();
    }

    /** Gives a completed row of an empty window the carried values of a cell. */
    void carry(int row, long cell) {
        layout.carry(cell, columns, row);
    }

    /** Takes back the last two rows, an update, if it changes no value. */
    void dropIdleUpdate() {
        for (Column column : columns) {
            if (column.compare(to - 2, column, to - 1) != 0) {
                return;
            }
        }
        for (int row = to - 2; row < to; row++) {
            changes[row] = Change.INSERT;
            keys.nulls()[row] = false;
            for (Column column : columns) {
                column.nulls()[row] = false;
            }
        }
        to -= 2;
        completed = to;
    }

    /** Writes the rows that have not been consumed. */
    public void snapshot(Parts parts) {
        parts.first().putLong(consumed);
        parts.others(out -> out.putLong(0));
        for (int row = from; row < to; row++) {
            SnapshotWriter out = parts.open(key.of(keys, row));
            out.putLong(CHANGES.indexOf(changes[row]));
            out.putLong(starts[row]);
            out.putLong(ends[row]);
            for (Column column : columns) {
                out.putValue(column, row);
            }
        }
        parts.endSection();
    }

    public void restore(PartReader part) {
        SnapshotReader in = part.in();
        consumed += in.getLong();
        while (part.next()) {
            if (to == CAPACITY) {
                throw SnapshotReader.corrupt("it holds more undelivered results than a batch does");
            }
            changes[to] = CHANGES.get(in.getCount(CHANGES.size() - 1));
            onlyInserts = false;
            append(part.key(), part.bound(in.getLong()), part.bound(in.getLong()), 0);
            for (Column column : columns) {
                in.getValue(column, completed);
            }
            completed = to;
        }
    }
}
