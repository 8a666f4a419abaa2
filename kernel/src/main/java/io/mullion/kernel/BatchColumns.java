package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.window.Arrivals;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The events of an {@link EventBatch} by column: its own columns, which it fills, or the caller's, which it wraps. */
final class BatchColumns {
    /** How many fields have a bit in {@link #unset}. Any others start as NULL in each event. */
    static final int TRACKED = Long.SIZE;

    final Arrivals arrivals;
    final Column ownKeys;
    final Column[] ownColumns;
    /** Where the kernel writes the watermarks, and under processing time the times, that it works out itself. */
    final long[] ownWatermarks;

    final long[] ownTimes;

    // What it shows. Emptying leaves the caller's in place, in case they come again.
    Column keys;
    long[] times;
    long @Nullable [] watermarks;
    private Column[] columns;

    int size;
    /** The first event that the kernel has not taken. */
    int position;

    int partition;
    boolean wrapped;

    /** The values of each tracked LONG field, and for the others an empty array. */
    private final long[][] ownLongs;
    /** The same for DOUBLE fields. */
    private final double[][] ownDoubles;

    private final long allTracked;
    /** A bit for each field of the newest event that has been neither set nor made NULL. */
    private long unset;
    /** Whether a field's column may hold NULL marks or bytes, and so needs clearing. */
    private boolean dirty;
    /** The capacity while it shows its own columns, and else 0. */
    private int room;

    BatchColumns(Definition definition, int capacity) {
        arrivals = new Arrivals(capacity);
        ownWatermarks = new long[capacity];
        ownTimes = new long[capacity];
        ownKeys = new Column(definition.keyColumnType(), capacity);
        ownColumns = definition.fields().stream()
                .map(field -> new Column(field.type(), capacity))
                .toArray(Column[]::new);
        ownLongs = new long[ownColumns.length][0];
        ownDoubles = new double[ownColumns.length][0];
        for (int i = 0; i < Math.min(TRACKED, ownColumns.length); i++) {
            ownLongs[i] = ownColumns[i].type() == ValueType.LONG ? ownColumns[i].longs() : ownLongs[i];
            ownDoubles[i] = ownColumns[i].doubles();
        }
        allTracked = bitsOf(ownColumns.length);
        keys = ownKeys;
        columns = ownColumns;
        times = ownTimes;
        room = capacity;
    }

    /** Returns a bit for each of some fields that is tracked. */
    static long bitsOf(int fields) {
        return fields >= TRACKED ? -1 : (1L << fields) - 1;
    }

    boolean isFull() {
        return wrapped || size == ownTimes.length;
    }

    /** Returns the row for the key of the next event. */
    int nextRow() {
        if (size >= room) {
            if (isFull()) {
                throw new IllegalStateException("the batch is full with " + size + " events: offer it first");
            }
            showOwn();
        }
        return size;
    }

    /** Starts the event whose key has been written. */
    void begin(long time) {
        completed();
        ownTimes[size] = time;
        unset = allTracked;
        for (int i = TRACKED; i < ownColumns.length; i++) {
            ownColumns[i].setNull(size);
            dirty = true;
        }
        size++;
    }

    /** Says which fields of the newest event have yet to be set, the others having been written to the columns. */
    void leaveUnset(long fields) {
        unset = fields;
    }

    /** Sets a LONG field of the newest event for the first time, or returns false. */
    boolean setUsual(int index, long value) {
        long[] values = ownLongs[index];
        long bit = 1L << index;
        if ((unset & bit) == 0 || size > values.length) {
            return false;
        }
        values[size - 1] = value;
        unset ^= bit;
        return true;
    }

    /** Does the same for a DOUBLE. */
    boolean setUsual(int index, double value) {
        double[] values = ownDoubles[index];
        long bit = 1L << index;
        if ((unset & bit) == 0 || size > values.length) {
            return false;
        }
        values[size - 1] = value;
        unset ^= bit;
        return true;
    }

    /** Readies any field of the newest event to be set, perhaps again, and returns its column. */
    Column target(Field field, ValueType type) {
        int index = field.index();
        Column column = ownColumns[index];
        if (column.type() != type) {
            throw new IllegalArgumentException("field " + field + " is " + column.type() + ", not " + type);
        }
        if (size == position || wrapped) {
            throw new IllegalStateException("add an event before setting its field " + field);
        }
        column.nulls()[size - 1] = false;
        unset &= index < TRACKED ? ~(1L << index) : -1;
        dirty |= type == ValueType.BYTES;
        return column;
    }

    /** Returns the columns, with every field that was not set made NULL. */
    Column[] completed() {
        if (unset != 0) {
            markUnset();
        }
        return columns;
    }

    /** Returns a field's values, for a caller that may write to them. */
    Column column(int index) {
        dirty = true;
        return (size > 0 || wrapped ? completed() : ownColumns)[index];
    }

    void wrap(int count, Column newKeys, long[] newTimes, long @Nullable [] newWatermarks, Column[] fields) {
        show(newKeys, fields, newTimes, newWatermarks);
        size = count;
        room = 0;
        wrapped = true;
    }

    void truncate(int newSize) {
        if (newSize < position || newSize > size || wrapped) {
            throw new IllegalArgumentException(
                    "cannot cut events " + position + " to " + size + " of this batch at " + newSize);
        }
        Arrays.fill(ownKeys.nulls(), newSize, size, false);
        for (Column column : ownColumns) {
            Arrays.fill(column.nulls(), newSize, size, false);
        }
        unset = newSize < size ? 0 : unset;
        size = newSize;
    }

    void clear() {
        ownKeys.clear();
        if (dirty) {
            clearFields();
        }
        unset = 0;
        wrapped = false;
        size = 0;
        position = 0;
        partition = 0;
    }

    void snapshot(SnapshotWriter out) {
        if (wrapped && watermarks != null) {
            throw new IllegalStateException("a batch that wraps watermarks is the caller's to save");
        }
        out.putLong(partition);
        out.putLong(size - position);
        for (int row = position; row < size; row++) {
            out.putLong(times[row]);
            out.putValue(keys, row);
            for (Column column : completed()) {
                out.putValue(column, row);
            }
        }
    }

    void restore(SnapshotReader in, int partitions) {
        clear();
        showOwn();
        dirty = true;
        partition = in.version() == 1 ? 0 : in.getCount(partitions - 1);
        for (int count = in.getCount(room); size < count; size++) {
            ownTimes[size] = in.getLong();
            in.getValue(ownKeys, size);
            for (Column column : ownColumns) {
                in.getValue(column, size);
            }
        }
    }

    private void markUnset() {
        for (; unset != 0; unset &= unset - 1) {
            ownColumns[Long.numberOfTrailingZeros(unset)].setNull(size - 1);
        }
        dirty = true;
    }

    private void clearFields() {
        for (Column column : ownColumns) {
            column.clear();
        }
        dirty = false;
    }

    private void showOwn() {
        show(ownKeys, ownColumns, ownTimes, null);
        room = ownTimes.length;
    }

    private void show(Column newKeys, Column[] newColumns, long[] newTimes, long @Nullable [] newWatermarks) {
        // Mostly they are the same, and a comparison is cheaper than the collector's write barrier.
        if (keys != newKeys || columns != newColumns || times != newTimes || watermarks != newWatermarks) {
            keys = newKeys;
            columns = newColumns;
            times = newTimes;
            watermarks = newWatermarks;
        }
    }
}
