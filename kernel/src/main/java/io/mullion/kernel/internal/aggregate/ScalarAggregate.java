package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A built-in aggregate of plain words, whose arithmetic is written for one cell. A {@link CellProgram} calls that directly.
 * The loops of {@link Aggregate} call it too, for a user's aggregate that delegates to this one.
 *
 * <p>Its state is named by a pair, as {@link Words#get} describes: some {@link Cells} and a row, or null and an address.
 * It must be a record, since the JIT takes only a record's fields for constants.
 */
interface ScalarAggregate extends Aggregate {
    /** Returns the field whose values it takes. */
    Field field();

    /** Returns the LONG field that ranks events, or null if their time does, or nothing does. */
    default @Nullable Field by() {
        return null;
    }

    /** Returns whether it reads the rank. */
    default boolean isRanked() {
        return false;
    }

    /**
     * Adds one event, which arrived after all that the state holds.
     *
     * @param value a LONG, the bits of a DOUBLE, or the low half of a DECIMAL
     * @param high the high half of a DECIMAL, or the sign of a LONG
     */
    void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival);

    void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt);

    @Override
    default List<Field> inputs() {
        Field by = by();
        return by == null ? List.of(field()) : List.of(field(), by);
    }

    @Override
    default void add(Cells cells, Events events, int from, int to) {
        Column values = events.column(field());
        ValueType type = field().type();
        Field by = by();
        long[] ranks = !isRanked()
                ? null
                : by == null ? events.times() : events.column(by).longs();
        for (int row = from; row < to; row++) {
            long value = Words.low(type, values, row);
            addOne(
                    cells,
                    row,
                    value,
                    Words.high(type, values, row, value),
                    ranks == null ? 0 : ranks[row],
                    events.arrival(row));
        }
    }

    @Override
    default void merge(Cells into, Cells from, int count) {
        for (int row = 0; row < count; row++) {
            mergeOne(into, row, from, row);
        }
    }
}
