package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.KeyTexts;
import io.mullion.kernel.window.Change;
import java.math.BigDecimal;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** One key's result for one window. A flyweight: it is valid only until the kernel is next called, so copy what you keep. */
public final class Result {
    private final Column keys;
    private final long[] starts;
    private final long[] ends;
    private final Change[] changes;
    private final Column[] columns;
    private final Output[] outputs;
    private final KeyTexts texts = new KeyTexts();
    private final UnsafeBuffer view = new UnsafeBuffer();
    private final Multiset multiset = new Multiset();
    private int row;
    /** The row after the last that it will show, and whether the texts are ready for those rows. */
    private int to;

    private boolean textsPrepared;

    Result(Column keys, long[] starts, long[] ends, Change[] changes, Column[] columns, List<Output> outputs) {
        this.outputs = outputs.toArray(Output[]::new);
        this.keys = keys;
        this.starts = starts;
        this.ends = ends;
        this.changes = changes;
        this.columns = columns;
    }

    /** Says that the columns hold new results, of which those before a row are to be shown in order. */
    Result upTo(int newTo) {
        to = newTo;
        textsPrepared = false;
        return this;
    }

    Result at(int newRow) {
        row = newRow;
        return this;
    }

    /** Returns the window's start, in ticks. Row-count windows have 0. */
    public long start() {
        return starts[row];
    }

    /** Returns the window's end, in ticks and exclusive. Row-count windows have 0. */
    public long end() {
        return ends[row];
    }

    /** Returns {@link Change#INSERT}, unless early results or allowed lateness are on. */
    public Change change() {
        return changes[row];
    }

    public boolean isKeyNull() {
        return keys.isNull(row);
    }

    /** Returns a LONG key, or 0 where it is NULL or there is none. */
    public long key() {
        return keys(ValueType.LONG).isNull(row) ? 0 : keys.getLong(row);
    }

    /** Returns a view of a BYTES key, which the next call that returns bytes reuses. */
    public DirectBuffer keyBytes() {
        return view(keys(ValueType.BYTES));
    }

    /** Returns a BYTES key as UTF-8 text. It allocates only for a key that it has not returned lately. */
    public String keyText() {
        if (!textsPrepared) {
            texts.prepare(keys(ValueType.BYTES), row, to);
            textsPrepared = true;
        }
        return texts.of(keys, row);
    }

    /** Returns whether a value is NULL. If it is, what the getters return means nothing. */
    public boolean isNull(Output output) {
        return columns[Handles.indexOf(output, outputs)].isNull(row);
    }

    /** Returns a LONG, or the unscaled value of a DECIMAL; throws {@link ArithmeticException} if that does not fit. */
    public long getLong(Output output) {
        Column column = columns[Handles.indexOf(output, outputs)];
        return column.type() == ValueType.LONG ? column.getLong(row) : narrowed(output);
    }

    public double getDouble(Output output) {
        return column(output, ValueType.DOUBLE).getDouble(row);
    }

    /** Returns a DECIMAL or a LONG as an unscaled value at a scale. Allocates. */
    public BigDecimal getDecimal(Output output, int scale) {
        return column(output, output.type() == ValueType.LONG ? ValueType.LONG : ValueType.DECIMAL)
                .getDecimal(row, scale);
    }

    /** Returns a view of BYTES, which the next call that returns bytes reuses. */
    public DirectBuffer getBytes(Output output) {
        return view(column(output, ValueType.BYTES));
    }

    /** Returns BYTES as UTF-8 text. Allocates. */
    public String getText(Output output) {
        return column(output, ValueType.BYTES).getText(row);
    }

    /** Returns a reader of what {@link Aggregates#collect} gives, which the next call reuses. */
    public Multiset getMultiset(Output output) {
        return multiset.wrap(column(output, ValueType.BYTES), row);
    }

    /** Copies a value, or its being NULL, to a row of a column of its type. */
    public void copyTo(Output output, Column to, int toRow) {
        to.copy(toRow, column(output, to.type()), row);
    }

    private long narrowed(Output output) {
        Column column = column(output, ValueType.DECIMAL);
        if (!column.isNull(row) && column.highs()[row] != column.getLong(row) >> 63) {
            throw new ArithmeticException(output + " is " + column.getDecimal(row, 0) + ", which does not fit a long");
        }
        return column.getLong(row);
    }

    private DirectBuffer view(Column column) {
        view.wrap(column.bytes(), column.offset(row), column.length(row));
        return view;
    }

    private Column keys(ValueType type) {
        if (keys.type() != type) {
            throw new IllegalArgumentException("the key is " + keys.type() + ", not " + type);
        }
        return keys;
    }

    private Column column(Output output, ValueType type) {
        Column column = columns[Handles.indexOf(output, outputs)];
        if (column.type() != type) {
            throw new IllegalArgumentException(output + " is " + column.type() + ", not " + type);
        }
        return column;
    }
}
