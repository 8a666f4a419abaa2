package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Welford's running mean and sum of squared deviations, merged by Chan's formula. The mean is kept relative to the first
 * value, so that values near 1e9 which differ by 0.01 lose no digits to it. Its own result is the sum of squares.
 */
public record Moments(Field field) implements ScalarAggregate {
    static final int SQUARES = 0;

    private static final int COUNT = 1;
    private static final int ORIGIN = 2;
    private static final int MEAN = 3;

    @Override
    public String name() {
        return "moments";
    }

    @Override
    public ValueType resultType() {
        return ValueType.DOUBLE;
    }

    @Override
    public int words() {
        return MEAN + 1;
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        combine(cells, at, 1, Words.asDouble(field.type(), high, value), 0, 0);
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        long events = Words.get(from, fromAt, COUNT);
        if (events != 0) {
            combine(
                    into,
                    at,
                    events,
                    Words.getDouble(from, fromAt, ORIGIN),
                    Words.getDouble(from, fromAt, MEAN),
                    Words.getDouble(from, fromAt, SQUARES));
        }
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        Words.result(cells, SQUARES, out, from, to);
    }

    private static void combine(
            @Nullable Cells cells, long at, long count, double origin, double mean, double squares) {
        long before = Words.get(cells, at, COUNT);
        if (before == 0) {
            Words.setDouble(cells, at, ORIGIN, origin);
        }
        double distance = (origin - Words.getDouble(cells, at, ORIGIN)) + (mean - Words.getDouble(cells, at, MEAN));
        double shift = distance * ((double) count / (before + count));
        Words.set(cells, at, COUNT, before + count);
        Words.setDouble(cells, at, MEAN, Words.getDouble(cells, at, MEAN) + shift);
        Words.setDouble(cells, at, SQUARES, Words.getDouble(cells, at, SQUARES) + squares + before * distance * shift);
    }
}
