package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/** The sum of longs, which wraps. */
public record LongSum(Field field) implements OneWord {
    @Override
    public String name() {
        return "sum";
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        Words.set(cells, at, 0, Words.get(cells, at, 0) + value);
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        Words.set(into, at, 0, Words.get(into, at, 0) + Words.get(from, fromAt, 0));
    }
}
