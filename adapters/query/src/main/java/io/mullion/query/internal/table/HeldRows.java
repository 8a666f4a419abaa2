package io.mullion.query.internal.table;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.query.internal.flow.Origin;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;
import java.util.ArrayList;
import java.util.List;

/** The rows that an {@link EventTime} holds, each with its partition and its place. */
final class HeldRows implements Origin {
    private final EventTime time;
    private final int width;
    private final Column[] columns;
    private final Column partitions = new Column(ValueType.LONG, Parcel.CAPACITY);
    private final Column places = new Column(ValueType.BYTES, Parcel.CAPACITY);
    private final StringBuilder text = new StringBuilder();

    HeldRows(Schema schema, EventTime time) {
        this.time = time;
        width = schema.size();
        columns = new Column[width + 2];
        columns[width] = partitions;
        columns[width + 1] = places;
    }

    /** The types of the columns in which such rows are held. */
    static List<ValueType> typesOf(Schema schema) {
        List<ValueType> types = new ArrayList<>();
        schema.fields().forEach(field -> types.add(field.type().valueType()));
        types.addAll(List.of(ValueType.LONG, ValueType.BYTES));
        return types;
    }

    void hold(Parcel parcel, int row, long rowTime, int partition) {
        for (int i = 0; i < width; i++) {
            columns[i] = parcel.rows().column(i);
        }
        partitions.setLong(row, partition);
        text.setLength(0);
        parcel.origin().describe(row, text);
        places.clear();
        places.setText(row, text);
        time.hold(columns, row, rowTime, partition);
    }

    /** Moves the oldest row to an empty batch, and returns its partition. */
    int release(RowBatch into) {
        Column[] held = time.held().columns();
        for (int i = 0; i < width; i++) {
            into.column(i).copy(0, held[i], 0);
        }
        into.setSize(1);
        places.clear();
        places.copy(0, held[width + 1], 0);
        int partition = (int) held[width].getLong(0);
        time.held().pop();
        return partition;
    }

    /** Describes the row that was released last. */
    @Override
    public void describe(int row, StringBuilder place) {
        place.append(places.getText(0));
    }
}
