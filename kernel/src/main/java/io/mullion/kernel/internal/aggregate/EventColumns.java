package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import java.util.List;

/** A batch of events as the aggregates read it. A reusable flyweight. */
public class EventColumns implements Events {
    Column[] fields = {};
    long[] times = {};
    /** The arrival that row 0 has, or would have had. */
    long firstArrival;

    /** Returns no events, with a column for each of some fields. */
    static EventColumns none(List<Field> inputs) {
        EventColumns events = new EventColumns();
        events.fields = new Column[inputs.stream().mapToInt(Field::index).max().orElse(-1) + 1];
        inputs.forEach(field -> events.fields[field.index()] = new Column(field.type(), 1));
        return events;
    }

    /** Points at a batch's columns. */
    public final void wrap(Column[] newFields, long[] newTimes) {
        // Mostly they are the same, and a comparison is cheaper than the collector's write barrier.
        if (fields != newFields || times != newTimes) {
            fields = newFields;
            times = newTimes;
        }
    }

    /** Says that a row is the kernel's {@code arrival}th event, and that the others follow it. */
    public final void number(int row, long arrival) {
        firstArrival = arrival - row;
    }

    @Override
    public final Column column(Field field) {
        return fields[field.index()];
    }

    @Override
    public long[] times() {
        return times;
    }

    @Override
    public final long arrival(int row) {
        return firstArrival + row;
    }
}
