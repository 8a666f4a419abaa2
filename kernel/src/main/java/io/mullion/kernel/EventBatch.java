package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.window.Arrivals;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.Arrays;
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
    /** How many fields have a bit in {@link #unset}. Any others start as NULL in each event. */
    private static final int TRACKED = Long.SIZE;

    // Which events may be staged. These are no enum, since storing a reference costs the collector's write barrier.
    private static final int NOT_STAGED = 0;
    private static final int WITHOUT_KEYS = 1;
    private static final int LONG_KEYS = 2;
    private static final int BYTES_KEYS = 3;

    final Arrivals arrivals;
    /** Where the kernel writes the watermarks, and under processing time the times, that it works out itself. */
    final long[] ownWatermarks;

    final long[] ownTimes;
    long @Nullable [] watermarks;
    int position;
    /** Holds the first event until a second comes or columns are asked for. */
    final StagedEvents staging;

    private final Definition definition;
    private final @Nullable ValueType keyType;
    private final Column ownKeys;
    private final Column[] ownColumns;
    /** The values of each tracked LONG field, and for the others an empty array. */
    private final long[][] ownLongs;
    /** The same for DOUBLE fields. */
    private final double[][] ownDoubles;

    private final long allTracked;
    /** A bit for each field of the newest event that has been neither set nor made NULL. */
    private long unset;
    /** Whether a field's column may hold NULL marks or bytes, and so needs clearing. */
    private boolean dirty;
    /** Whether it shows the caller's columns. Emptying leaves them in place, in case they come again. */
    private boolean wrapped;
    /** The form of the keys whose events may be staged. */
    private final int stagedKeys;
    /** The same while it is empty, and otherwise {@link #NOT_STAGED}. */
    private int stageable;
    /** Whether it holds one event, which is in {@link #staging} and not in the columns. */
    private boolean staged;

    private Column keys;
    private Column[] columns;
    private long[] times;
    private int size;
    private int room;

    EventBatch(Definition definition, int capacity) {
        this(definition, capacity, false);
    }

    EventBatch(Definition definition, int capacity, boolean stages) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a batch must hold at least 1 event, not " + capacity);
        }
        this.definition = definition;
        keyType = definition.keyType();
        arrivals = new Arrivals(capacity);
        ownWatermarks = new long[capacity];
        ownTimes = new long[capacity];
        ownKeys = new Column(definition.keyColumnType(), capacity);
        ownColumns = definition.fields().stream()
                .map(field -> new Column(field.type(), capacity))
                .toArray(Column[]::new);
        ownLongs = new long[ownColumns.length][0];
        ownDoubles = new double[ownColumns.length][0];
        for (int i = 0; i < Math.min(TRACKED, ownColumns.length); i++) {
            ownLongs[i] = ownColumns[i].type() == ValueType.LONG ? ownColumns[i].longs() : ownLongs[i];
            ownDoubles[i] = ownColumns[i].doubles();
        }
        allTracked = ownColumns.length >= TRACKED ? -1 : (1L << ownColumns.length) - 1;
        boolean allWords = definition.fields().stream()
                .allMatch(field -> field.type() == ValueType.LONG || field.type() == ValueType.DOUBLE);
        int keyForm = keyType == null ? WITHOUT_KEYS : keyType == ValueType.LONG ? LONG_KEYS : BYTES_KEYS;
        stagedKeys = stages && allWords && ownColumns.length <= TRACKED ? keyForm : NOT_STAGED;
        stageable = stagedKeys;
        staging = new StagedEvents(definition, stagedKeys == NOT_STAGED ? 0 : StagedEvents.CAPACITY + 1);
        keys = ownKeys;
        columns = ownColumns;
        times = ownTimes;
        room = capacity;
    }

    /** Starts an event of a kernel that has no key. In one that has, its key is NULL. */
    public EventBatch add(long time) {
        if (stageable == WITHOUT_KEYS) {
            staging.begin(0, time);
            return staged();
        }
        int row = rowFor(keyType);
        if (keyType != null) {
            ownKeys.setNull(row);
        }
        return begin(row, time);
    }

    /** Starts an event with a LONG key. */
    public EventBatch add(long key, long time) {
        if (stageable == LONG_KEYS) {
            staging.begin(key, time);
            return staged();
        }
        int row = rowFor(ValueType.LONG);
        ownKeys.setLong(row, key);
        return begin(row, time);
    }

    /** Starts an event whose BYTES key is text. A {@code String} is the quickest kind, and need not be the same object each time. */
    public EventBatch add(CharSequence key, long time) {
        if (stageable == BYTES_KEYS && key instanceof String text) {
            staging.begin(text, time);
            return staged();
        }
        int row = rowFor(ValueType.BYTES);
        ownKeys.setText(row, key);
        return begin(row, time);
    }

    /** Starts an event whose BYTES key was prepared, which is the quickest way. */
    public EventBatch add(PreparedKey key, long time) {
        if (stageable == BYTES_KEYS) {
            staging.begin(Objects.requireNonNull(key, "key"), time);
            return staged();
        }
        int row = rowFor(ValueType.BYTES);
        ownKeys.setKey(row, key);
        return begin(row, time);
    }

    /** Starts an event whose BYTES key is in a buffer. */
    public EventBatch add(DirectBuffer key, int offset, int length, long time) {
        if (stageable == BYTES_KEYS && length >= 0 && length <= StagedEvents.MAX_KEY_BYTES) {
            staging.begin(key, offset, length, time);
            return staged();
        }
        int row = rowFor(ValueType.BYTES);
        ownKeys.setBytes(row, key, offset, length);
        return begin(row, time);
    }

    /** Adds a whole event from a message in a buffer. */
    public EventBatch add(EventLayout layout, DirectBuffer message, int offset) {
        int before = size;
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
        int index = field.index();
        if (staged ? staging.set(index, ValueType.LONG, value) : setInColumn(index, value)) {
            unset &= ~(1L << index);
            return this;
        }
        return setUnusual(field, value);
    }

    private EventBatch setUnusual(Field field, long value) {
        if (field.type() == ValueType.LONG) {
            target(field, ValueType.LONG).setLong(size - 1, value);
            return this;
        }
        return field.type() == ValueType.DOUBLE ? set(field, (double) value) : setDecimal(field, value >> 63, value);
    }

    /** Sets a DOUBLE of the newest event. */
    public EventBatch set(Field field, double value) {
        int index = field.index();
        if (staged
                ? staging.set(index, ValueType.DOUBLE, Double.doubleToRawLongBits(value))
                : setInColumn(index, value)) {
            unset &= ~(1L << index);
        } else {
            target(field, ValueType.DOUBLE).setDouble(size - 1, value);
        }
        return this;
    }

    /** Sets BYTES of the newest event to text. */
    public EventBatch set(Field field, CharSequence value) {
        target(field, ValueType.BYTES).setText(size - 1, value);
        return this;
    }

    /** Sets BYTES of the newest event from a buffer. */
    public EventBatch set(Field field, DirectBuffer value, int offset, int length) {
        target(field, ValueType.BYTES).setBytes(size - 1, value, offset, length);
        return this;
    }

    /** Sets a DECIMAL of the newest event to the two's-complement halves of its unscaled value. */
    public EventBatch setDecimal(Field field, long high, long low) {
        target(field, ValueType.DECIMAL).setDecimal(size - 1, high, low);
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
        if (size > 0) {
            throw new IllegalStateException(
                    "the batch still holds " + (size - position) + " events: offer or clear it");
        }
        definition.checkColumns(count, capacity(), newKeys, newTimes, newWatermarks, fields);
        show(keyType == null || newKeys == null ? ownKeys : newKeys, fields, newTimes, newWatermarks);
        size = count;
        room = 0;
        wrapped = true;
        stageable = NOT_STAGED;
        return this;
    }

    public int size() {
        return size;
    }

    public int capacity() {
        return ownTimes.length;
    }

    /** Returns whether no event can be added. */
    public boolean isFull() {
        return wrapped || size == capacity();
    }

    /** Returns the first event that the kernel has not taken. It is 0 unless an offer was refused. */
    public int position() {
        return position;
    }

    public long time(int row) {
        unstage();
        return times[Objects.checkIndex(row, size)];
    }

    /** Returns the keys. Without a key, they are a LONG column of zeros. */
    public Column keys() {
        unstage();
        return size > 0 || wrapped ? keys : ownKeys;
    }

    /** Returns a field's values. */
    public Column column(Field field) {
        unstage();
        dirty = true;
        return (size > 0 || wrapped ? completed() : ownColumns)[field.index()];
    }

    /** Drops the events from {@code newSize} on, such as one that could be only half decoded. */
    public void truncate(int newSize) {
        if (newSize < position || newSize > size || wrapped) {
            throw new IllegalArgumentException(
                    "cannot cut events " + position + " to " + size + " of this batch at " + newSize);
        }
        unstage();
        Arrays.fill(ownKeys.nulls(), newSize, size, false);
        for (Column column : ownColumns) {
            Arrays.fill(column.nulls(), newSize, size, false);
        }
        unset = newSize < size ? 0 : unset;
        size = newSize;
    }

    /** Drops every event. */
    public void clear() {
        ownKeys.clear();
        if (dirty) {
            clearFields();
        }
        unset = 0;
        stageable = stagedKeys;
        staged = false;
        wrapped = false;
        size = 0;
        position = 0;
    }

    /** Writes the events that the kernel has not taken, for a snapshot between a refusal and the next offer. */
    public void snapshot(SnapshotWriter out) {
        if (wrapped && watermarks != null) {
            throw new IllegalStateException("a batch that wraps watermarks is the caller's to save");
        }
        unstage();
        out.putLong(size - position);
        for (int row = position; row < size; row++) {
            out.putLong(times[row]);
            out.putValue(keys, row);
            for (Column column : completed()) {
                out.putValue(column, row);
            }
        }
    }

    /** Replaces the events with those that {@link #snapshot} wrote. */
    public void restore(SnapshotReader in) {
        clear();
        showOwn();
        stageable = NOT_STAGED;
        dirty = true;
        for (int count = in.getCount(capacity()); size < count; size++) {
            ownTimes[size] = in.getLong();
            in.getValue(ownKeys, size);
            for (Column column : ownColumns) {
                in.getValue(column, size);
            }
        }
    }

    Definition definition() {
        return definition;
    }

    long[] times() {
        return times;
    }

    boolean stages() {
        return stagedKeys != NOT_STAGED;
    }

    boolean isStaged() {
        return staged;
    }

    /** Returns whether the newest event has every field. */
    boolean isComplete() {
        return unset == 0;
    }

    /** Leaves the staged event to the kernel, and becomes empty. */
    void keepStaged() {
        staging.keep(unset);
        dropStaged();
    }

    /** Does what {@link #clear} does, when the only event is staged. */
    void dropStaged() {
        stageable = stagedKeys;
        staged = false;
        size = 0;
        unset = 0;
    }

    /** Makes the columns hold every event. */
    void unstage() {
        if (staged) {
            moveToColumns();
        }
    }

    ValueType keyColumnType() {
        return ownKeys.type();
    }

    boolean holdsOne() {
        return size == 1 && position == 0;
    }

    /** Returns the columns, with every field that was not set made NULL. */
    Column[] completed() {
        if (unset != 0) {
            markUnset();
        }
        return columns;
    }

    private EventBatch staged() {
        stageable = NOT_STAGED;
        staged = true;
        size = 1;
        unset = allTracked;
        return this;
    }

    private void moveToColumns() {
        staged = false;
        showOwn();
        ownTimes[0] = staging.time();
        staging.copyKey(ownKeys);
        staging.copyValues(ownColumns);
    }

    private boolean setInColumn(int index, long value) {
        long[] values = ownLongs[index];
        boolean usual = (unset >>> index & 1) != 0 && size <= values.length;
        if (usual) {
            values[size - 1] = value;
        }
        return usual;
    }

    private boolean setInColumn(int index, double value) {
        double[] values = ownDoubles[index];
        boolean usual = (unset >>> index & 1) != 0 && size <= values.length;
        if (usual) {
            values[size - 1] = value;
        }
        return usual;
    }

    private EventBatch begin(int row, long time) {
        if (unset != 0) {
            markUnset();
        }
        ownTimes[row] = time;
        size = row + 1;
        stageable = NOT_STAGED;
        unset = allTracked;
        for (int i = TRACKED; i < ownColumns.length; i++) {
            ownColumns[i].setNull(row);
            dirty = true;
        }
        return this;
    }

    private int rowFor(@Nullable ValueType type) {
        unstage();
        if (size >= room || type != keyType) {
            if (isFull() || type != keyType) {
                throw cannotAdd(type);
            }
            showOwn();
        }
        return size;
    }

    /** Readies any field of the newest event to be set, perhaps again, and returns its column. */
    private Column target(Field field, ValueType type) {
        int index = field.index();
        Column column = ownColumns[index];
        unstage();
        if (column.type() != type) {
            throw new IllegalArgumentException("field " + field + " is " + column.type() + ", not " + type);
        }
        if (size == position || wrapped) {
            throw new IllegalStateException("add an event before setting its field " + field);
        }
        column.nulls()[size - 1] = false;
        unset &= index < TRACKED ? ~(1L << index) : -1;
        dirty |= type == ValueType.BYTES;
        return column;
    }

    private void markUnset() {
        for (; unset != 0; unset &= unset - 1) {
            ownColumns[Long.numberOfTrailingZeros(unset)].setNull(size - 1);
        }
        dirty = true;
    }

    private void clearFields() {
        for (Column column : ownColumns) {
            column.clear();
        }
        dirty = false;
    }

    private void showOwn() {
        show(ownKeys, ownColumns, ownTimes, null);
        room = capacity();
    }

    private void show(Column newKeys, Column[] newColumns, long[] newTimes, long @Nullable [] newWatermarks) {
        // Mostly they are the same, and a comparison is cheaper than the collector's write barrier.
        if (keys != newKeys || columns != newColumns || times != newTimes || watermarks != newWatermarks) {
            keys = newKeys;
            columns = newColumns;
            times = newTimes;
            watermarks = newWatermarks;
        }
    }

    private RuntimeException cannotAdd(@Nullable ValueType type) {
        if (type != keyType) {
            return new IllegalArgumentException(
                    "the kernel's key is " + (keyType == null ? "none" : keyType) + ", but the event's is " + type);
        }
        return new IllegalStateException("the batch is full with " + size + " events: offer it first");
    }
}
