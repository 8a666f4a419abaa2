package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;

/** An aggregate whose result is its first word, in the type of its field. */
interface OneWord extends ScalarAggregate {
    @Override
    default ValueType resultType() {
        return field().type();
    }

    @Override
    default int words() {
        return 1;
    }

    @Override
    default void result(Cells cells, Column out, int from, int to) {
        Words.result(cells, 0, out, from, to);
    }
}
