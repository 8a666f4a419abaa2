package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/** Moves numbers between columns and the words of an aggregate's state. */
final class Words {
    private Words() {}

    /** Returns a word of the state in row {@code at} of some cells, or if they are null, at that address. */
    static long get(@Nullable Cells cells, long at, int word) {
        return cells == null ? UnsafeApi.getLong(at + (long) word * Long.BYTES) : cells.getLong((int) at, word);
    }

    static void set(@Nullable Cells cells, long at, int word, long value) {
        if (cells == null) {
            UnsafeApi.putLong(at + (long) word * Long.BYTES, value);
        } else {
            cells.setLong((int) at, word, value);
        }
    }

    static double getDouble(@Nullable Cells cells, long at, int word) {
        return cells == null ? UnsafeApi.getDouble(at + (long) word * Long.BYTES) : cells.getDouble((int) at, word);
    }

    static void setDouble(@Nullable Cells cells, long at, int word, double value) {
        if (cells == null) {
            UnsafeApi.putDouble(at + (long) word * Long.BYTES, value);
        } else {
            cells.setDouble((int) at, word, value);
        }
    }

    /** Sets a word where a mask is all ones, and keeps it where the mask is 0, with no branch. */
    static void setIf(long mask, @Nullable Cells cells, long at, int word, long value) {
        long held = get(cells, at, word);
        set(cells, at, word, held ^ ((held ^ value) & mask));
    }

    /** Returns all ones if {@code a < b}, and else 0, with no branch. */
    static long isBelow(long a, long b) {
        // The sign of the difference, unless that has overflowed: the terms differ in sign, and it differs from a.
        long difference = a - b;
        return (difference ^ ((a ^ b) & (difference ^ a))) >> 63;
    }

    /** Returns a LONG, the bits of a DOUBLE, or the low half of a DECIMAL. */
    static long low(ValueType type, Column column, int row) {
        return type == ValueType.DOUBLE ? Double.doubleToRawLongBits(column.getDouble(row)) : column.getLong(row);
    }

    /** Returns the high half of a DECIMAL, or the sign of a LONG. */
    static long high(ValueType type, Column column, int row, long low) {
        return type == ValueType.DECIMAL ? column.highs()[row] : low >> 63;
    }

    /** Returns any number as a double. A decimal stays unscaled. */
    static double asDouble(Column column, int row) {
        long low = low(column.type(), column, row);
        return asDouble(column.type(), high(column.type(), column, row, low), low);
    }

    static double asDouble(ValueType type, long high, long low) {
        if (type == ValueType.DOUBLE) {
            return Double.longBitsToDouble(low);
        }
        return type == ValueType.LONG ? (double) low : asDouble(high, low);
    }

    static double asDouble(long high, long low) {
        // Reading the low half as signed takes 2^64 from it when its top bit is set, which the high half gets back.
        return (high - (low >> 63)) * 0x1p64 + (double) low;
    }

    /** Copies one word of each cell to a LONG or DOUBLE column. */
    static void result(Cells cells, int word, Column out, int from, int to) {
        if (out.type() == ValueType.LONG) {
            long[] values = out.longs();
            for (int row = from; row < to; row++) {
                values[row] = cells.getLong(row, word);
            }
        } else {
            double[] values = out.doubles();
            for (int row = from; row < to; row++) {
                values[row] = cells.getDouble(row, word);
            }
        }
    }
}
