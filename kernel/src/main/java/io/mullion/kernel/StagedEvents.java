package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.window.Windows;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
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
    static final int MAX_KEY_BYTES = 32;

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
    private final UnsafeBuffer keyBytes;
    /** Whether a row since the first has had NULL, or a key that is no object. */
    private boolean mixed;

    /** The fields that are NULL in any row. Only such a row's word for that is not 0. */
    private long anyNulls;

    private int row;
    private int rowStart;

    /** Makes room for some rows: one more than the {@link #CAPACITY}, or none for a batch that stages nothing. */
    StagedEvents(Definition definition, int rows) {
        keyObjects = new Object[rows];
        times = new long[rows];
        List<Field> fields = definition.fields();
        types = fields.stream().map(Field::type).toArray(ValueType[]::new);
        stride = VALUES + types.length;
        words = new long[rows * stride];
        keyBytes = new UnsafeBuffer(new byte[definition.keyType() == ValueType.BYTES ? rows * MAX_KEY_BYTES : 0]);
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

    void begin(long key, long time) {
        words[rowStart + KEY] = key;
        mixed = true;
        times[row] = time;
    }

    /** Begins an event whose key is a {@code String} or a {@link PreparedKey}. It does not read the key, which may not be cached. */
    void begin(Object key, long time) {
        keyObjects[row] = key;
        times[row] = time;
    }

    /** Begins an event with a key of up to {@link #MAX_KEY_BYTES}. */
    void begin(DirectBuffer key, int offset, int length, long time) {
        int at = row * MAX_KEY_BYTES;
        // Whole words, whatever the length: a copy of just that many bytes would branch on it.
        if (length > TWO_WORDS) {
            copyTwoWords(key, offset, at);
            copyTwoWords(key, offset + length - TWO_WORDS, at + length - TWO_WORDS);
        } else if (offset <= key.capacity() - TWO_WORDS) {
            copyTwoWords(key, offset, at);
        } else {
            keyBytes.putBytes(at, key, offset, length);
        }
        keyObjects[row] = null;
        begin(length, time);
    }

    /** Sets a field of the current row if it is of this type, and returns whether it is. */
    boolean set(int index, ValueType type, long word) {
        if (types[index] != type) {
            return false;
        }
        words[rowStart + VALUES + index] = word;
        return true;
    }

    /** Leaves the current row to the kernel, and moves to the next. */
    void keep(long nulls) {
        if (nulls != 0) {
            words[rowStart + NULLS] = nulls;
            anyNulls |= nulls;
            mixed = true;
        }
        row++;
        rowStart += stride;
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

    /** Adds the current row, which has no NULL, if the key cache knows its cell. */
    boolean addIfCached(Windows windows, CellLayout layout, long arrival) {
        Object key = keyObjects[row];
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

    /** Copies the current row's key to row 0 of an empty column. */
    void copyKey(Column keys) {
        copyKey(row, keys, 0);
    }

    /** Copies the current row's fields to row 0 of empty columns. What it gives for one that is not set means nothing. */
    void copyValues(Column[] fields) {
        for (int index = 0; index < types.length; index++) {
            copyValues(index, row, 1, fields[index]);
        }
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
        keyBytes.putLong(at, source.getLong(offset));
        keyBytes.putLong(at + Long.BYTES, source.getLong(offset + Long.BYTES));
    }
}
