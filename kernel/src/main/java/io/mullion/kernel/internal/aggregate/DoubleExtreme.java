package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/** The lowest or highest of doubles. A NaN makes it NaN, whatever the order. */
public record DoubleExtreme(Field field, boolean highest) implements OneWord {
    @Override
    public String name() {
        return highest ? "max" : "min";
    }

    @Override
    public long initial(int word) {
        return Double.doubleToRawLongBits(highest ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        Words.setDouble(cells, at, 0, extreme(Words.getDouble(cells, at, 0), Double.longBitsToDouble(value)));
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        Words.setDouble(into, at, 0, extreme(Words.getDouble(into, at, 0), Words.getDouble(from, fromAt, 0)));
    }

    private double extreme(double a, double b) {
        return highest ? Math.max(a, b) : Math.min(a, b);
    }
}
