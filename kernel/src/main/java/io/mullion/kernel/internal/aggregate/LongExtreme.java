package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/** The lowest or highest of longs. */
public record LongExtreme(Field field, boolean highest) implements OneWord {
    @Override
    public String name() {
        return highest ? "max" : "min";
    }

    @Override
    public long initial(int word) {
        return highest ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        Words.set(cells, at, 0, extreme(Words.get(cells, at, 0), value));
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        Words.set(into, at, 0, extreme(Words.get(into, at, 0), Words.get(from, fromAt, 0)));
    }

    /**
     * The JIT makes a comparison a conditional move only if it has gone both ways about evenly. The mirrored call, which it
     * then drops, keeps it so whatever the data and the other queries in the JVM. Arithmetic would cost a tenth of a hop.
     */
    private long extreme(long a, long b) {
        lower(b, a);
        return highest ? a ^ b ^ lower(a, b) : lower(a, b);
    }

    private static long lower(long a, long b) {
        return a < b ? a : b;
    }
}
