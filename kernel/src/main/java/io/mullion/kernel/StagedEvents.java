package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.window.Windows;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Where an {@link EventBatch} writes its first event: as a row of words, which takes far fewer instructions than columns
 * do. If that event stays the only one, the kernel may keep it where it is, as one of its {@link PendingEvents}, and the
 * batch writes its next event in the next row.
 *
 * <p>The batch writes only the current row, and the kernel reads only the rows before it or moves on within an offer. So a
 * batch may still be filled on one thread and handed to the kernel's.
 *
 * <pre>
 *  row | a bit for each field that is NULL | a LONG key, or the length of bytes | a word for each field |
 * </pre>
 */
final class StagedEvents {
    /** How many events a kernel can keep. */
    static final int CAPACITY = 256;
    /** The most bytes of a key that comes in a buffer. */
    private static final int MAX_KEY_BYTES = 32;

    // What it holds or would take. These are no enum, since storing a reference costs the collector's write barrier.
    private static final int SUSPENDED = 0;
    private static final int HOLDS_EVENT = 1;
    private static final int AWAITS_NO_KEY = 2;
    private static final int AWAITS_NUMBER = 3;
    private static final int AWAITS_BYTES = 4;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int NULLS = 0;
    private static final int KEY = NULLS + 1;
    private static final int VALUES = KEY + 1;
    private static final int TWO_WORDS = 2 * Long.BYTES;

    private final ValueType[] types;
    private final int stride;
    private final long[] words;
    /** A {@code String} or a {@link PreparedKey}, or null for a key that is a number or bytes. */
    private final @Nullable Object[] keyObjects;

    private final long[] times;
    private final byte[] keyBytes;
    private final long allFields;
    /** The state while the batch is empty. */
    private final int idleState;

    private int state;
    /** A bit for each field of the current row that has not been set. */
    private long unset;
    /** Whether a row since the first has had NULL, or a key that is no object. */
    private boolean mixed;

    /** The fields that are NULL in any row. Only such a row's word for that is not 0. */
    private long anyNulls;

    private int row;
    private int rowStart;

    /** Takes no room unless it is {@code wanted}, and every field is one word. */
    StagedEvents(Definition definition, boolean wanted) {
        types = definition.fields().stream().map(Field::type).toArray(ValueType[]::new);
        boolean enabled = wanted
                && types.length <= BatchColumns.TRACKED
                && Stream.of(types).allMatch(type -> type == ValueType.LONG || type == ValueType.DOUBLE);
        ValueType keyType = definition.keyType();
        int awaits = keyType == null ? AWAITS_NO_KEY : keyType == ValueType.LONG ? AWAITS_NUMBER : AWAITS_BYTES;
        idleState = enabled ? awaits : SUSPENDED;
        state = idleState;
        int rows = enabled ? CAPACITY + 1 : 0;
        stride = VALUES + types.length;
        words = new long[rows * stride];
        times = new long[rows];
        keyObjects = new Object[rows];
        keyBytes = new byte[idleState == AWAITS_BYTES ? (rows + 1) * MAX_KEY_BYTES : 0];
        allFields = BatchColumns.bitsOf(types.length);
    }

    boolean isEnabled() {
        return idleState != SUSPENDED;
    }

    boolean isActive() {
        return state != SUSPENDED;
    }

    /** Returns whether the current row holds the batch's only event. */
    boolean holdsEvent() {
        return state == HOLDS_EVENT;
    }

    /** Drops any event, and takes none while the batch's columns hold some. */
    void suspend() {
        state = SUSPENDED;
    }

    /** Drops any event, and awaits the first of a batch that is empty. */
    void resume() {
        state = idleState;
    }

    /** Returns the current row, which is how many are kept. */
    int row() {
        return row;
    }

    long time() {
        return times[row];
    }

    /** Returns the characters or bytes of the current row's key if that is an object, and else 0. */
    int keyLength() {
        Object key = keyObjects[row];
        return key instanceof String text ? text.length() : key instanceof PreparedKey prepared ? prepared.length() : 0;
    }

    /** Begins an event that has no key, or returns false if it must go to the columns. So do the other three. */
    boolean begin(long time) {
        return state == AWAITS_NO_KEY && beginWord(0, time);
    }

    boolean beginNumber(long key, long time) {
        return state == AWAITS_NUMBER && beginWord(key, time);
    }

    /** Takes a {@code String} or a {@link PreparedKey}, and does not read it, since that is likely to miss the cache. */
    boolean beginObject(Object key, long time) {
        if (state != AWAITS_BYTES) {
            return false;
        }
        keyObjects[row] = key;
        return beginRow(time);
    }

    boolean beginBytes(DirectBuffer key, int offset, int length, long time) {
        if (state != AWAITS_BYTES || length < 0 || length > MAX_KEY_BYTES) {
            return false;
        }
        int at = row * MAX_KEY_BYTES;
        // Whole words, whatever the length: a copy of just that many bytes would branch on it.
        if (length > TWO_WORDS) {
            copyTwoWords(key, offset, at);
            copyTwoWords(key, offset + length - TWO_WORDS, at + length - TWO_WORDS);
        } else if (offset <= key.capacity() - TWO_WORDS) {
            copyTwoWords(key, offset, at);
        } else {
            key.getBytes(offset, keyBytes, at, length);
        }
        keyObjects[row] = null;
        return beginWord(length, time);
    }

    /** Sets a field of the current row to a LONG or the bits of a DOUBLE, and returns true. */
    boolean set(int index, long word) {
        words[rowStart + VALUES + index] = word;
        unset &= ~(1L << index);
        return true;
    }

    /** Leaves the current row to the kernel, and moves to the next. */
    void keep() {
        if (unset != 0) {
            words[rowStart + NULLS] = unset;
            anyNulls |= unset;
            mixed = true;
        }
        row++;
        rowStart += stride;
        resume();
    }

    /** Goes back to the first row, once the kernel has taken those that it kept and the batch is empty. */
    void rewind() {
        for (int start = 0; anyNulls != 0 && start < rowStart; start += stride) {
            words[start + NULLS] = 0;
        }
        anyNulls = 0;
        mixed = false;
        row = 0;
        rowStart = 0;
    }

    long[] times() {
        return times;
    }

    /** Adds the event in the current row, if there is one, it has no NULL, and the key cache knows its cell. */
    boolean addIfCached(Windows windows, CellLayout layout, long arrival) {
        Object key = holdsEvent() && unset == 0 ? keyObjects[row] : null;
        long cell = key == null ? 0 : windows.cachedCellOf(key, times[row]);
        if (cell != 0) {
            layout.addWords(cell, words, rowStart + VALUES, times[row], arrival);
        }
        return cell != 0;
    }

    /** Adds the rows that are kept, with no copy, if their keys are objects and the windows can take them so. */
    boolean addKept(Windows windows, CellLayout layout, long[] cells, long arrival) {
        if (mixed || !windows.cellsOf(keyObjects, times, cells, row)) {
            return false;
        }
        layout.addWords(cells, words, VALUES, stride, times, arrival, row);
        return true;
    }

    /** Makes the current event the first of a batch's empty columns. */
    void moveTo(BatchColumns columns) {
        suspend();
        copyKey(row, columns.ownKeys, columns.nextRow());
        columns.begin(times[row]);
        for (int index = 0; index < types.length; index++) {
            copyValues(index, row, 1, columns.ownColumns[index]);
        }
        columns.leaveUnset(unset);
    }

    /** Copies the rows that are kept to empty columns. */
    void copyKept(Column keys, Column[] fields) {
        int count = row;
        for (int i = 0; i < count; i++) {
            copyKey(i, keys, i);
        }
        for (int index = 0; index < types.length; index++) {
            copyValues(index, 0, count, fields[index]);
            for (int i = 0; (anyNulls >>> index & 1) != 0 && i < count; i++) {
                if ((words[i * stride + NULLS] >>> index & 1) != 0) {
                    fields[index].setNull(i);
                }
            }
        }
    }

    private boolean beginWord(long key, long time) {
        words[rowStart + KEY] = key;
        mixed = true;
        return beginRow(time);
    }

    private boolean beginRow(long time) {
        times[row] = time;
        unset = allFields;
        state = HOLDS_EVENT;
        return true;
    }

    private void copyKey(int from, Column keys, int to) {
        if (keys.type() == ValueType.LONG) {
            keys.setLong(to, words[from * stride + KEY]);
            return;
        }
        Object object = keyObjects[from];
        if (object instanceof String text) {
            keys.setText(to, text);
        } else if (object instanceof PreparedKey prepared) {
            keys.setKey(to, prepared);
        } else {
            keys.setBytes(to, keyBytes, from * MAX_KEY_BYTES, (int) words[from * stride + KEY]);
        }
    }

    private void copyValues(int index, int from, int count, Column to) {
        int start = from * stride + VALUES + index;
        if (types[index] == ValueType.LONG) {
            long[] values = to.longs();
            for (int i = 0; i < count; i++) {
                values[i] = words[start + i * stride];
            }
        } else if (types[index] == ValueType.DOUBLE) {
            double[] values = to.doubles();
            for (int i = 0; i < count; i++) {
                values[i] = Double.longBitsToDouble(words[start + i * stride]);
            }
        }
    }

    private void copyTwoWords(DirectBuffer source, int offset, int at) {
        LONGS.set(keyBytes, at, source.getLong(offset, ByteOrder.LITTLE_ENDIAN));
        LONGS.set(keyBytes, at + Long.BYTES, source.getLong(offset + Long.BYTES, ByteOrder.LITTLE_ENDIAN));
    }
}
