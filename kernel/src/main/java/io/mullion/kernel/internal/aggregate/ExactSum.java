package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The exact sum of longs in 128 bits, or of decimals in 192, lowest word first. Neither can overflow on the way, so only
 * the final sum decides whether it fits 38 digits, and not the order of merging.
 */
public record ExactSum(Field field) implements ScalarAggregate {
    private static final BigInteger LIMIT = BigInteger.TEN.pow(38);
    private static final long LIMIT_LOW = LIMIT.longValue();
    private static final long LIMIT_HIGH = LIMIT.shiftRight(Long.SIZE).longValue();

    @Override
    public String name() {
        return "exactSum";
    }

    @Override
    public ValueType resultType() {
        return ValueType.DECIMAL;
    }

    @Override
    public int words() {
        return isWide() ? 3 : 2;
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        increase(cells, at, value, high, high >> 63);
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        increase(into, at, Words.get(from, fromAt, 0), Words.get(from, fromAt, 1), top(from, fromAt));
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        for (int row = from; row < to; row++) {
            long low = cells.getLong(row, 0);
            long high = cells.getLong(row, 1);
            if (top(cells, row) == high >> 63 && fits(high, low)) {
                out.setDecimal(row, high, low);
            } else {
                out.setNull(row);
            }
        }
    }

    /** Returns the third word, which for a sum of longs is only the sign. */
    long top(@Nullable Cells cells, long at) {
        return isWide() ? Words.get(cells, at, 2) : Words.get(cells, at, 1) >> 63;
    }

    private boolean isWide() {
        return field.type() == ValueType.DECIMAL;
    }

    private void increase(@Nullable Cells cells, long at, long low, long high, long top) {
        long oldLow = Words.get(cells, at, 0);
        long oldHigh = Words.get(cells, at, 1);
        long newLow = oldLow + low;
        long newHigh = oldHigh + high + carry(oldLow, low, newLow);
        Words.set(cells, at, 0, newLow);
        Words.set(cells, at, 1, newHigh);
        if (isWide()) {
            Words.set(cells, at, 2, Words.get(cells, at, 2) + top + carry(oldHigh, high, newHigh));
        }
    }

    /** The top bit carries if it is set in both terms, or in one of them and not in the sum. */
    private static long carry(long a, long b, long sum) {
        return ((a & b) | ((a | b) & ~sum)) >>> 63;
    }

    private static boolean fits(long high, long low) {
        long sizeLow = high < 0 ? -low : low;
        long sizeHigh = high < 0 ? ~high + (low == 0 ? 1 : 0) : high;
        int order = Long.compareUnsigned(sizeHigh, LIMIT_HIGH);
        return order < 0 || (order == 0 && Long.compareUnsigned(sizeLow, LIMIT_LOW) < 0);
    }
}
