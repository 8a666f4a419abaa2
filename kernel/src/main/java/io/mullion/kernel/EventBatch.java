package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Events on their way into a kernel: one, or as many as have arrived. Get it from {@link Kernel#newBatch}, and reuse it;
 * an offer that takes all its events empties it. Not thread-safe.
 *
 * <p>{@code add} starts an event, and {@code set} gives it values. A field that is not set is NULL. Times are in ticks,
 * and processing time and row-count windows ignore them.
 */
public final class EventBatch {
    /** Holds the first event until a second comes or columns are asked for. */
    final StagedEvents staging;

    private final BatchColumns columns;
    private final Definition definition;
    private final Field[] declared;
    private final @Nullable ValueType keyType;

    EventBatch(Definition definition, int capacity, boolean stages) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a batch must hold at least 1 event, not " + capacity);
        }
        this.definition = definition;
        declared = definition.fields().toArray(Field[]::new);
        keyType = definition.keyType();
        columns = new BatchColumns(definition, capacity);
        staging = new StagedEvents(definition, stages && definition.partitions() == 1);
    }

    /** Starts an event of a kernel that has no key. In one that has, its key is NULL. */
    public EventBatch add(long time) {
        if (staging.begin(time)) {
            return this;
        }
        BatchColumns to = columnsFor(keyType);
        int row = to.nextRow();
        if (keyType != null) {
            to.ownKeys.setNull(row);
        }
        to.begin(time);
        return this;
    }

    /** Starts an event with a LONG key. */
    public EventBatch add(long key, long time) {
        if (staging.beginNumber(key, time)) {
            return this;
        }
        BatchColumns to = columnsFor(ValueType.LONG);
        to.ownKeys.setLong(to.nextRow(), key);
        to.begin(time);
        return this;
    }

    /** Starts an event whose BYTES key is text. A {@code String} is the quickest kind, and need not be the same object each time. */
    public EventBatch add(CharSequence key, long time) {
        if (key instanceof String && staging.beginObject(key, time)) {
            return this;
        }
        BatchColumns to = columnsFor(ValueType.BYTES);
        to.ownKeys.setText(to.nextRow(), key);
        to.begin(time);
        return this;
    }

    /** Starts an event whose BYTES key was prepared, which is the quickest way. */
    public EventBatch add(PreparedKey key, long time) {
        if (staging.beginObject(Objects.requireNonNull(key, "key"), time)) {
            return this;
        }
        BatchColumns to = columnsFor(ValueType.BYTES);
        to.ownKeys.setKey(to.nextRow(), key);
        to.begin(time);
        return this;
    }

    /** Starts an event whose BYTES key is in a buffer. */
    public EventBatch add(DirectBuffer key, int offset, int length, long time) {
        if (staging.beginBytes(key, offset, length, time)) {
            return this;
        }
        BatchColumns to = columnsFor(ValueType.BYTES);
        to.ownKeys.setBytes(to.nextRow(), key, offset, length);
        to.begin(time);
        return this;
    }

    /** Adds a whole event from a message in a buffer. */
    public EventBatch add(EventLayout layout, DirectBuffer message, int offset) {
        int before = size();
        try {
            layout.read(message, offset, this);
        } catch (RuntimeException e) {
            truncate(before);
            throw e;
        }
        return this;
    }

    /** Sets a LONG of the newest event, or the unscaled value of a DECIMAL, or a DOUBLE to a whole number. */
    public EventBatch set(Field field, long value) {
        int index = Handles.indexOf(field, declared);
        boolean done = staging.holdsEvent()
                ? field.type() == ValueType.LONG && staging.set(index, value)
                : columns.setUsual(index, value);
        return done ? this : setUnusual(field, value);
    }

    /** Sets a DOUBLE of the newest event. */
    public EventBatch set(Field field, double value) {
        int index = Handles.indexOf(field, declared);
        boolean done = staging.holdsEvent()
                ? field.type() == ValueType.DOUBLE && staging.set(index, Double.doubleToRawLongBits(value))
                : columns.setUsual(index, value);
        if (!done) {
            target(field, ValueType.DOUBLE).setDouble(columns.size - 1, value);
        }
        return this;
    }

    /** Sets BYTES of the newest event to text. */
    public EventBatch set(Field field, CharSequence value) {
        target(field, ValueType.BYTES).setText(columns.size - 1, value);
        return this;
    }

    /** Sets BYTES of the newest event from a buffer. */
    public EventBatch set(Field field, DirectBuffer value, int offset, int length) {
        target(field, ValueType.BYTES).setBytes(columns.size - 1, value, offset, length);
        return this;
    }

    /** Sets a DECIMAL of the newest event to the two's-complement halves of its unscaled value. */
    public EventBatch setDecimal(Field field, long high, long low) {
        target(field, ValueType.DECIMAL).setDecimal(columns.size - 1, high, low);
        return this;
    }

    /**
     * Makes an empty batch show columns of the caller's, without copying. They must stay as they are until it is empty
     * again.
     *
     * @param count how many rows, up to the capacity
     * @param newKeys the keys, or null for a kernel that has none
     * @param newTimes the times
     * @param newWatermarks for {@link KernelBuilder#externalWatermarks()}, the watermark that holds as each row arrives,
     *     never falling; or null if it stays as it is
     * @param fields one column for each field, in order
     */
    public EventBatch wrap(
            int count, @Nullable Column newKeys, long[] newTimes, long @Nullable [] newWatermarks, Column[] fields) {
        if (size() > 0) {
            throw new IllegalStateException(
                    "the batch still holds " + (size() - position()) + " events: offer or clear it");
        }
        definition.checkColumns(count, capacity(), newKeys, newTimes, newWatermarks, fields);
        staging.suspend();
        columns.wrap(
                count, keyType == null || newKeys == null ? columns.ownKeys : newKeys, newTimes, newWatermarks, fields);
        return this;
    }

    /** Says which of the kernel's {@linkplain KernelBuilder#partitions partitions} all its events are from. It is 0 again once it is empty. */
    public EventBatch partition(int index) {
        if (index < 0 || index >= definition.partitions()) {
            throw new IllegalArgumentException("there is no partition " + index + ": the kernel has "
                    + definition.partitions() + ", counted from 0");
        }
        columns.partition = index;
        return this;
    }

    public int size() {
        return staging.holdsEvent() ? 1 : columns.size;
    }

    public int capacity() {
        return columns.ownTimes.length;
    }

    /** Returns whether no event can be added. */
    public boolean isFull() {
        return columns.wrapped || size() == capacity();
    }

    /** Returns the first event that the kernel has not taken. It is 0 unless an offer was refused. */
    public int position() {
        return columns.position;
    }

    public long time(int row) {
        return columns().times[Objects.checkIndex(row, columns.size)];
    }

    /** Returns the keys. Without a key, they are a LONG column of zeros. */
    public Column keys() {
        return size() > 0 || columns.wrapped ? columns().keys : columns.ownKeys;
    }

    /** Returns a field's values. */
    public Column column(Field field) {
        return columns().column(Handles.indexOf(field, declared));
    }

    /** Drops the events from {@code newSize} on, such as one that could be only half decoded. */
    public void truncate(int newSize) {
        columns().truncate(newSize);
    }

    /** Drops every event. */
    public void clear() {
        columns.clear();
        staging.resume();
    }

    /** Writes the events that the kernel has not taken, for a snapshot between a refusal and the next offer. */
    public void snapshot(SnapshotWriter out) {
        columns().snapshot(out);
    }

    /** Replaces the events with those that {@link #snapshot} wrote. */
    public void restore(SnapshotReader in) {
        staging.suspend();
        columns.restore(in, definition.partitions());
    }

    Definition definition() {
        return definition;
    }

    ValueType keyColumnType() {
        return definition.keyColumnType();
    }

    boolean holdsOne() {
        return size() == 1 && position() == 0;
    }

    /** Returns every event by column. */
    BatchColumns columns() {
        if (staging.holdsEvent()) {
            staging.moveTo(columns);
        }
        return columns;
    }

    private BatchColumns columnsFor(@Nullable ValueType type) {
        if (type != keyType) {
            throw new IllegalArgumentException(
                    "the kernel's key is " + (keyType == null ? "none" : keyType) + ", but the event's is " + type);
        }
        if (staging.isActive()) {
            columns();
            staging.suspend();
        }
        return columns;
    }

    private EventBatch setUnusual(Field field, long value) {
        if (field.type() == ValueType.LONG) {
            target(field, ValueType.LONG).setLong(columns.size - 1, value);
            return this;
        }
        return field.type() == ValueType.DOUBLE ? set(field, (double) value) : setDecimal(field, value >> 63, value);
    }

    private Column target(Field field, ValueType type) {
        Handles.indexOf(field, declared);
        return columns().target(field, type);
    }
}
