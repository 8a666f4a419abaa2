package io.mullion.query.type;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.query.type.internal.Dates;
import io.mullion.query.type.internal.Powers;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends rows to a batch: set the cells, counted from 0, then call {@link #endRow()}. A cell that
 * is not set is NULL. Only {@link #set} allocates. A setter that throws discards the row, so the
 * writer can go on with the next. For one thread.
 */
public final class RowWriter {
    private final Schema schema;
    private final Slot[] slots;
    private RowBatch batch;

    /** Counts the rows that were begun, so that nothing has to be reset between them. */
    private long rowNumber = 1;

    private int filledCount;

    /** A writer that appends to this batch. */
    public RowWriter(RowBatch batch) {
        this.batch = batch;
        schema = batch.schema();
        slots = schema.fields().stream().map(field -> new Slot(field.type())).toArray(Slot[]::new);
    }

    /** Appends to another batch with the same schema from now on. */
    public RowWriter wrap(RowBatch newBatch) {
        batch = newBatch;
        discardRow();
        return this;
    }

    /** The columns' names and types. */
    public Schema schema() {
        return schema;
    }

    /** Whether the batch can take another row. */
    public boolean hasRoom() {
        return !batch.isFull();
    }

    /** Makes a column, counted from 0, NULL in this row. */
    public RowWriter setNull(int index) {
        if (slots[index].filledIn == rowNumber) {
            slots[index].filledIn = 0;
            filledCount--;
        }
        return this;
    }

    /** Sets a {@code BOOLEAN} column. */
    public RowWriter setBoolean(int index, boolean value) {
        cell(index, slots[index].kind == TypeKind.BOOLEAN, "a boolean").setLong(batch.size(), value ? 1 : 0);
        return this;
    }

    /**
     * Sets an integer, a timestamp's ticks, a decimal's unscaled digits, or any other value that
     * {@link DataType} holds in a {@code long}.
     *
     * @throws DataException if the value is out of the type's range
     */
    public RowWriter setLong(int index, long value) {
        Slot slot = slots[index];
        Column column = cell(index, slot.min <= slot.max, "a long");
        if (value < slot.min || value > slot.max) {
            throw outOfRange(index, value);
        }
        if (column.type() == ValueType.DECIMAL) {
            column.setDecimal(batch.size(), value >> 63, value);
        } else {
            column.setLong(batch.size(), value);
        }
        return this;
    }

    /** Sets a {@code DOUBLE}, or the nearest {@code FLOAT}. */
    public RowWriter setDouble(int index, double value) {
        TypeKind kind = slots[index].kind;
        cell(index, kind.isFloating(), "a double")
                .setDouble(batch.size(), kind == TypeKind.FLOAT ? (float) value : value);
        return this;
    }

    /** Sets text, or NULL. */
    public RowWriter setString(int index, @Nullable CharSequence text) {
        if (text == null) {
            return setNull(index);
        }
        text(index).setText(batch.size(), text);
        return this;
    }

    /** Sets text from a key that was prepared. Where the column is a window's only key, this is the quickest way. */
    public RowWriter setKey(int index, PreparedKey key) {
        text(index).setKey(batch.size(), key);
        return this;
    }

    /** Sets text from a copy of its UTF-8. */
    public RowWriter setBytes(int index, byte[] utf8, int offset, int length) {
        text(index).setBytes(batch.size(), utf8, offset, length);
        return this;
    }

    /** Sets text from a copy of its UTF-8. */
    public RowWriter setBytes(int index, DirectBuffer utf8, int offset, int length) {
        text(index).setBytes(batch.size(), utf8, offset, length);
        return this;
    }

    /**
     * Sets a cell from any object that {@link Cells#set} takes.
     *
     * @throws DataException if the object is no value of the column's type
     */
    public RowWriter set(int index, @Nullable Object value) {
        if (value == null) {
            return setNull(index);
        }
        try {
            Cells.set(schema.type(index), cell(index, true, "an object"), batch.size(), value);
        } catch (DataException e) {
            throw badValue(index, e.problem());
        }
        return this;
    }

    /**
     * Adds the row to the batch.
     *
     * @throws DataException if a {@code NOT NULL} column has no value
     */
    public void endRow() {
        checkRoom();
        if (filledCount < slots.length) {
            markNulls();
        }
        batch.setSize(batch.size() + 1);
        discardRow();
    }

    /** Forgets the cells that were set since the last row ended. */
    public void discardRow() {
        rowNumber++;
        filledCount = 0;
    }

    /** Checks first, since a NULL mark would outlive a discarded row. */
    private void markNulls() {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i].filledIn != rowNumber && !schema.type(i).isNullable()) {
                throw badValue(i, "it is NOT NULL, but has no value");
            }
        }
        for (int i = 0; i < slots.length; i++) {
            if (slots[i].filledIn != rowNumber) {
                batch.column(i).setNull(batch.size());
            }
        }
    }

    private Column text(int index) {
        return cell(index, slots[index].kind.isText(), "text");
    }

    private Column cell(int index, boolean accepts, String given) {
        checkRoom();
        if (!accepts) {
            throw misuse(index, given);
        }
        Slot slot = slots[index];
        if (slot.filledIn != rowNumber) {
            slot.filledIn = rowNumber;
            filledCount++;
        }
        return batch.column(index);
    }

    private void checkRoom() {
        if (batch.isFull()) {
            throw new IllegalStateException("The batch is full: check hasRoom() before each row");
        }
    }

    private IllegalArgumentException misuse(int index, String given) {
        discardRow();
        return new IllegalArgumentException(
                "Column " + index + " (" + schema.field(index) + ") cannot be set to " + given);
    }

    private DataException outOfRange(int index, long value) {
        return badValue(
                index, value + " is out of range for " + schema.type(index).nullable());
    }

    private DataException badValue(int index, String problem) {
        discardRow();
        return new DataException("Column '" + schema.name(index) + "': " + problem);
    }

    /** What one column accepts. Its range of {@code long} values is empty if it holds none. */
    private static final class Slot {
        final TypeKind kind;
        final long min;
        final long max;
        long filledIn;

        Slot(DataType type) {
            kind = type.kind();
            max = switch (kind) {
                case BOOLEAN -> 1;
                case TINYINT -> Byte.MAX_VALUE;
                case SMALLINT -> Short.MAX_VALUE;
                case INT, DATE, INTERVAL_YEAR_MONTH -> Integer.MAX_VALUE;
                case TIME -> Dates.MILLIS_PER_DAY - 1;
                case DECIMAL -> type.valueType() == ValueType.LONG ? Powers.ten(type.precision()) - 1 : Long.MAX_VALUE;
                case BIGINT, TIMESTAMP, TIMESTAMP_LTZ, INTERVAL_DAY_TIME -> Long.MAX_VALUE;
                default -> -1;
            };
            min = kind == TypeKind.BOOLEAN || kind == TypeKind.TIME ? 0 : kind == TypeKind.DECIMAL ? -max : ~max;
        }
    }
}
