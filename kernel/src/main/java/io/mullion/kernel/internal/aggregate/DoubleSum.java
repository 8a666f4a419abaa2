package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/** The sum of doubles, if need be rounded to a float at each step. */
public record DoubleSum(Field field, boolean asFloat) implements OneWord {
    @Override
    public String name() {
        return asFloat ? "floatSum" : "sum";
    }

    /** Adding -0.0 changes no double, whereas adding 0.0 changes -0.0. */
    @Override
    public long initial(int word) {
        return Double.doubleToRawLongBits(-0.0);
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        Words.setDouble(cells, at, 0, rounded(Words.getDouble(cells, at, 0) + Double.longBitsToDouble(value)));
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        Words.setDouble(into, at, 0, rounded(Words.getDouble(into, at, 0) + Words.getDouble(from, fromAt, 0)));
    }

    private double rounded(double sum) {
        return asFloat ? (double) (float) sum : sum;
    }
}
