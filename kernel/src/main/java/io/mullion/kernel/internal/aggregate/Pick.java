package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.List;

/**
 * The value, of any type, of the event that is lowest or highest in some order. On a tie the lowest takes the first
 * arrival, and the highest the last. Longs and doubles in the usual orders have quicker aggregates of their own.
 *
 * <pre>
 *  | arrival (8), 0 if none | value (16) | rank (16), for the orders TIME and FIELD |
 * </pre>
 *
 * @param field the value
 * @param order what events are ordered by
 * @param by the field for {@link Order#FIELD}, and otherwise the value again
 * @param highest which end to pick
 */
public record Pick(Field field, Order order, Field by, boolean highest) implements Owner {
    private static final int ARRIVAL = 0;
    private static final int VALUE = ARRIVAL + Long.BYTES;
    private static final int RANK = VALUE + StoredValue.BYTES;

    /** What events are ordered by. */
    public enum Order {
        ARRIVAL("first", "last"),
        TIME("firstByTime", "lastByTime"),
        VALUE("min", "max"),
        FIELD("minBy", "maxBy");

        private final String lowestName;
        private final String highestName;

        Order(String lowestName, String highestName) {
            this.lowestName = lowestName;
            this.highestName = highestName;
        }

        String nameOf(boolean highest) {
            return highest ? highestName : lowestName;
        }
    }

    @Override
    public String name() {
        return order.nameOf(highest);
    }

    @Override
    public List<Field> inputs() {
        return order == Order.FIELD ? List.of(field, by) : List.of(field);
    }

    @Override
    public ValueType resultType() {
        return field.type();
    }

    @Override
    public int words() {
        return (hasOwnRank() ? RANK + StoredValue.BYTES : RANK) / Long.BYTES;
    }

    @Override
    public boolean owns() {
        return field.type() == ValueType.BYTES || by.type() == ValueType.BYTES;
    }

    @Override
    public void add(Cells cells, Events events, int from, int to) {
        CellView view = CellView.of(cells, this);
        Workspace workspace = view.workspace();
        Column ranks = order == Order.TIME ? workspace.right(ValueType.LONG) : events.column(by);
        for (int row = from; row < to; row++) {
            int rankRow = order == Order.TIME ? 0 : row;
            if (order == Order.TIME) {
                ranks.setLong(0, events.times()[row]);
            }
            long state = view.address(row);
            if (takeRank(workspace, state, ranks, rankRow, events.arrival(row))) {
                StoredValue.set(workspace, state + VALUE, events.column(field), row);
            }
        }
    }

    @Override
    public void merge(Cells into, Cells from, int count) {
        Workspace workspace = CellView.of(into).workspace();
        for (int row = 0; row < count; row++) {
            long state = CellView.of(into).address(row);
            long source = CellView.of(from).address(row);
            long arrival = getLong(source + ARRIVAL);
            if (arrival != 0
                    && takeRank(workspace, state, rank(workspace, source, workspace.right(rankType())), 0, arrival)) {
                Column value = StoredValue.get(workspace, source + VALUE, workspace.right(field.type()), 0);
                StoredValue.set(workspace, state + VALUE, value, 0);
            }
        }
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        CellView view = CellView.of(cells);
        for (int row = from; row < to; row++) {
            StoredValue.get(view.workspace(), view.address(row) + VALUE, out, row);
        }
    }

    @Override
    public void release(Workspace workspace, long state) {
        StoredValue.release(workspace, state + VALUE, field.type());
        if (hasOwnRank()) {
            StoredValue.release(workspace, state + RANK, rankType());
        }
    }

    @Override
    public void write(Workspace workspace, long state, SnapshotWriter out) {
        out.putLong(getLong(state + ARRIVAL));
        StoredValue.write(workspace, state + VALUE, field.type(), out);
        if (hasOwnRank()) {
            StoredValue.write(workspace, state + RANK, rankType(), out);
        }
    }

    @Override
    public void read(Workspace workspace, long state, SnapshotReader in) {
        putLong(state + ARRIVAL, in.getLong());
        StoredValue.read(workspace, state + VALUE, field.type(), in);
        if (hasOwnRank()) {
            StoredValue.read(workspace, state + RANK, rankType(), in);
        }
    }

    /** If a candidate beats what is held, takes its rank and arrival and returns true. The caller sets its value. */
    private boolean takeRank(Workspace workspace, long state, Column ranks, int row, long arrival) {
        long heldArrival = getLong(state + ARRIVAL);
        if (heldArrival != 0) {
            int sign = order == Order.ARRIVAL
                    ? 0
                    : ranks.compare(row, rank(workspace, state, workspace.left(rankType())), 0);
            if (highest != (sign == 0 ? arrival > heldArrival : sign > 0)) {
                return false;
            }
        }
        putLong(state + ARRIVAL, arrival);
        if (hasOwnRank()) {
            StoredValue.set(workspace, state + RANK, ranks, row);
        }
        return true;
    }

    private Column rank(Workspace workspace, long state, Column into) {
        return order == Order.ARRIVAL
                ? into
                : StoredValue.get(workspace, state + (hasOwnRank() ? RANK : VALUE), into, 0);
    }

    private boolean hasOwnRank() {
        return order == Order.TIME || order == Order.FIELD;
    }

    private ValueType rankType() {
        return order == Order.TIME ? ValueType.LONG : by.type();
    }
}
