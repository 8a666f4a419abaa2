package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/** The long or double that arrived first or last. */
public record WordByArrival(Field field, boolean last) implements OneWord {
    private static final int VALUE = 0;
    private static final int ARRIVAL = 1;

    @Override
    public String name() {
        return last ? "last" : "first";
    }

    @Override
    public int words() {
        return ARRIVAL + 1;
    }

    @Override
    public long initial(int word) {
        return word == ARRIVAL && !last ? Long.MAX_VALUE : 0;
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        offer(cells, at, value, arrival);
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        offer(into, at, Words.get(from, fromAt, VALUE), Words.get(from, fromAt, ARRIVAL));
    }

    private void offer(@Nullable Cells cells, long at, long value, long arrival) {
        long later = Words.isBelow(Words.get(cells, at, ARRIVAL), arrival);
        long wins = last ? later : ~later;
        Words.setIf(wins, cells, at, VALUE, value);
        Words.setIf(wins, cells, at, ARRIVAL, arrival);
    }
}
