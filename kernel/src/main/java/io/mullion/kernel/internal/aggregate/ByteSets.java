package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.state.HashTables;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyIndex;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.state.SlotCursor;

/**
 * Counted sets of bytes. A set is a table of records.
 *
 * <pre>
 *  | key (16) | count (8) |
 * </pre>
 */
final class ByteSets implements Multisets {
    private static final int COUNT = Key.BYTES;
    private static final int RECORD_BYTES = COUNT + Long.BYTES;

    private final Memory memory;
    private final KeyIndex index;
    private final Key key = new Key();
    private SlotCursor cursor;
    private long current;

    ByteSets(Memory memory) {
        this.memory = memory;
        index = new KeyIndex(memory);
        cursor = index.walk(0);
    }

    @Override
    public long size(long set) {
        return getLong(set) == 0 ? 0 : HashTables.size(getLong(set));
    }

    @Override
    public void add(long set, Key element, long change) {
        if (getLong(set) == 0) {
            putLong(set, index.create());
        }
        long record = index.get(getLong(set), element);
        if (record == 0) {
            assert change > 0 : "an element leaves a set that it never entered";
            record = element.newZeroedRecord(memory, RECORD_BYTES);
            index.insert(getLong(set), record);
        }
        putLong(record + COUNT, getLong(record + COUNT) + change);
        if (getLong(record + COUNT) == 0) {
            remove(set, record);
        }
    }

    @Override
    public void addAll(long into, long from, int sign) {
        for (walk(from); next(); ) {
            add(into, element(), sign * count());
        }
    }

    @Override
    public void clear(long set) {
        for (walk(set); next(); ) {
            free(current);
        }
        dropTable(set);
    }

    @Override
    public void walk(long set) {
        cursor = index.walk(getLong(set));
    }

    @Override
    public boolean next() {
        long slot = cursor.next();
        current = slot == 0 ? 0 : HashTables.word(slot);
        return slot != 0;
    }

    @Override
    public Key element() {
        return key.ofStored(current);
    }

    @Override
    public long count() {
        return getLong(current + COUNT);
    }

    private void remove(long set, long record) {
        index.remove(getLong(set), record);
        free(record);
        if (size(set) == 0) {
            dropTable(set);
        }
    }

    private void dropTable(long set) {
        if (getLong(set) != 0) {
            index.free(getLong(set));
            putLong(set, 0);
        }
    }

    private void free(long record) {
        Key.freeRecord(memory, record, RECORD_BYTES);
    }
}
