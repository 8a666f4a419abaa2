package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.snapshot.SnapshotReader;
import java.util.function.LongUnaryOperator;

/** Reads the sections that {@link Parts} wrote. */
public final class PartReader {
    private final SnapshotReader in;
    private final LongUnaryOperator bounds;
    private final Column keyColumn;
    private final Key key = new Key();

    public PartReader(ValueType keyType, SnapshotReader in, LongUnaryOperator bounds) {
        this.bounds = bounds;
        this.in = in;
        keyColumn = new Column(keyType, 1);
    }

    SnapshotReader in() {
        return in;
    }

    /** Returns a window's stored bound as the engine counts time. Version 1 has those of sessions on a zone's wall clock. */
    long bound(long stored) {
        return bounds.applyAsLong(stored);
    }

    /** Starts the section's next record, or returns false at its end. */
    boolean next() {
        if (!in.getBoolean()) {
            return false;
        }
        keyColumn.clear();
        in.getValue(keyColumn, 0);
        key.of(keyColumn, 0);
        return true;
    }

    Key key() {
        return key;
    }

    static void require(boolean condition, String what) {
        if (!condition) {
            throw SnapshotReader.corrupt(what);
        }
    }
}
