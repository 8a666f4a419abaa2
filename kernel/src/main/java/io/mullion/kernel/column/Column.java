package io.mullion.kernel.column;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The values of one field for a batch of rows, on the heap and reused. Not thread-safe.
 *
 * <p>Rows may be written in any order. Setting a value does not remove a NULL mark, so {@link #clear()} a column before
 * refilling it. The backing arrays are exposed for tight loops; what they hold at a NULL row means nothing.
 *
 * <p>A {@code String} or a {@link PreparedKey} is kept as it is until bytes are asked for, so even reading may write.
 */
public final class Column {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long[] NO_LONGS = {};
    private static final double[] NO_DOUBLES = {};
    private static final byte[] NO_BYTES = {};
    private static final int MAX_BYTES = Integer.MAX_VALUE - 64;

    private static final @Nullable Object[] NO_OBJECTS = {};

    /** Values up to this long are copied as two whole words, and up to twice this long as four. */
    private static final int TWO_WORDS = 2 * Long.BYTES;
    /** Room after the last row, so that those words can be read and written. */
    private static final int SLACK = 2 * TWO_WORDS;
    /** The place of a row whose bytes have yet to be copied from its object. */
    private static final long DEFERRED = -1;

    private final ValueType type;
    /** A LONG; a DECIMAL's low half; or the place of BYTES, as {@code offset << 32 | length}. */
    private final long[] longs;

    private final long[] highs;
    private final double[] doubles;
    private final boolean[] nulls;
    private boolean mayHaveNulls;
    private byte[] bytes;
    private int bytesUsed;
    private final @Nullable Object[] objects;
    /** No row from here on is deferred. */
    private int deferredTo;

    /** Creates a column with room for {@code capacity} rows. The room for bytes grows as needed, and is kept. */
    public Column(ValueType type, int capacity) {
        this.type = type;
        longs = type == ValueType.DOUBLE ? NO_LONGS : new long[capacity];
        highs = type == ValueType.DECIMAL ? new long[capacity] : NO_LONGS;
        doubles = type == ValueType.DOUBLE ? new double[capacity] : NO_DOUBLES;
        bytes = type == ValueType.BYTES ? new byte[Math.min(capacity, 4096) * 16 + SLACK] : NO_BYTES;
        objects = type == ValueType.BYTES ? new Object[capacity] : NO_OBJECTS;
        nulls = new boolean[capacity];
    }

    public ValueType type() {
        return type;
    }

    /** Returns how many rows fit. */
    public int capacity() {
        return nulls.length;
    }

    /** Forgets the NULL marks and the bytes. Numbers stay until they are overwritten. */
    public void clear() {
        if (mayHaveNulls) {
            Arrays.fill(nulls, false);
            mayHaveNulls = false;
        }
        bytesUsed = 0;
        deferredTo = 0;
    }

    /** Returns the values of a LONG column, or the low halves of a DECIMAL one. */
    public long[] longs() {
        return longs;
    }

    /** Returns the high halves of a DECIMAL column. */
    public long[] highs() {
        return highs;
    }

    /** Returns the values of a DOUBLE column. */
    public double[] doubles() {
        return doubles;
    }

    /** Returns the NULL marks. A mark may be removed here, but only {@link #setNull} may set one. */
    public boolean[] nulls() {
        return nulls;
    }

    /** Returns false if no row is NULL. */
    public boolean mayHaveNulls() {
        return mayHaveNulls;
    }

    public boolean isNull(int row) {
        return nulls[row];
    }

    /** Marks a row as NULL. Its bytes, if it is of that type, read as empty. */
    public void setNull(int row) {
        nulls[row] = true;
        mayHaveNulls = true;
        if (type == ValueType.BYTES) {
            longs[row] = 0;
        }
    }

    public long getLong(int row) {
        return longs[row];
    }

    public void setLong(int row, long value) {
        longs[row] = value;
    }

    public double getDouble(int row) {
        return doubles[row];
    }

    public void setDouble(int row, double value) {
        doubles[row] = value;
    }

    /** Sets the two's-complement halves of an unscaled decimal. */
    public void setDecimal(int row, long high, long low) {
        highs[row] = high;
        longs[row] = low;
    }

    /** Reads a DECIMAL or a LONG as an unscaled value. Allocates. */
    public BigDecimal getDecimal(int row, int scale) {
        long low = longs[row];
        if (type == ValueType.LONG || highs[row] == low >> 63) {
            return BigDecimal.valueOf(low, scale);
        }
        byte[] bigEndian = ByteBuffer.allocate(2 * Long.BYTES)
                .putLong(highs[row])
                .putLong(low)
                .array();
        return new BigDecimal(new BigInteger(bigEndian), scale);
    }

    /**
     * Returns the array that holds every row's bytes. Any write may replace it with a larger one. Thirty-two bytes can be read
     * at any row's offset, whatever its length.
     */
    public byte[] bytes() {
        encodeDeferred();
        return bytes;
    }

    /** Returns where a row's bytes start in {@link #bytes()}. */
    public int offset(int row) {
        encodeDeferred();
        return (int) (longs[row] >>> 32);
    }

    /** Returns how many bytes a row has. */
    public int length(int row) {
        encodeDeferred();
        return (int) longs[row];
    }

    /** Gives a row {@code length} bytes, and returns the offset in {@link #bytes()} at which to write them. */
    public int reserve(int row, int length) {
        encodeDeferred();
        int offset = bytesUsed;
        if (length < 0 || length > bytes.length - SLACK - offset) {
            grow(length);
        }
        longs[row] = (long) offset << 32 | length;
        bytesUsed = offset + length;
        return offset;
    }

    /** Shortens the row that was reserved last. */
    public void truncate(int row, int length) {
        int offset = offset(row);
        if (length < 0 || length > length(row)) {
            throw new IllegalArgumentException("cannot truncate " + length(row) + " bytes to " + length);
        }
        if (offset + length(row) == bytesUsed) {
            bytesUsed = offset + length;
        }
        longs[row] = (long) offset << 32 | length;
    }

    /** Copies bytes into a row. */
    public void setBytes(int row, byte[] source, int offset, int length) {
        int at = reserve(row, length);
        if (length > SLACK || offset > source.length - SLACK) {
            System.arraycopy(source, offset, bytes, at, length);
            return;
        }
        copyTwoWords(source, offset, at);
        if (length > TWO_WORDS) {
            copyTwoWords(source, offset + TWO_WORDS, at + TWO_WORDS);
        }
    }

    /** Copies bytes into a row. */
    public void setBytes(int row, DirectBuffer source, int offset, int length) {
        int at = reserve(row, length);
        // Whole words, whatever the length: a copy of just that many bytes would branch on it.
        if (length <= TWO_WORDS && offset <= source.capacity() - TWO_WORDS) {
            copyTwoWords(source, offset, at);
        } else if (length > TWO_WORDS && length <= SLACK) {
            copyTwoWords(source, offset, at);
            copyTwoWords(source, offset + length - TWO_WORDS, at + length - TWO_WORDS);
        } else {
            source.getBytes(offset, bytes, at, length);
        }
    }

    /** Sets a row to text, as UTF-8, without allocating. */
    public void setText(int row, CharSequence text) {
        if (text instanceof String && row < objects.length) {
            defer(row, text);
        } else {
            encode(row, text);
        }
    }

    /** Sets a row to the bytes of a key. */
    public void setKey(int row, PreparedKey key) {
        if (row < objects.length) {
            defer(row, Objects.requireNonNull(key, "key"));
        } else {
            setBytes(row, key.bytes, 0, key.bytes.length);
        }
    }

    /** Returns the {@code String} or {@link PreparedKey} that a row was set to, or null once its bytes have been asked for. */
    public @Nullable Object deferred(int row) {
        return row < deferredTo && longs[row] == DEFERRED ? objects[row] : null;
    }

    /** Decodes a row as UTF-8. Allocates. */
    public String getText(int row) {
        return new String(bytes(), offset(row), length(row), StandardCharsets.UTF_8);
    }

    /** Copies one value, or its being NULL, from a column of the same type. Removes an earlier NULL mark. */
    public void copy(int row, Column from, int fromRow) {
        if (from.nulls[fromRow]) {
            setNull(row);
            return;
        }
        nulls[row] = false;
        if (type == ValueType.LONG) {
            longs[row] = from.longs[fromRow];
        } else if (type == ValueType.DOUBLE) {
            doubles[row] = from.doubles[fromRow];
        } else if (type == ValueType.DECIMAL) {
            setDecimal(row, from.highs[fromRow], from.longs[fromRow]);
        } else {
            copyBytes(row, from, fromRow);
        }
    }

    /** Orders two values of one type: NULL first, and doubles as {@link Double#compare} does. */
    public int compare(int row, Column other, int otherRow) {
        if (nulls[row] || other.nulls[otherRow]) {
            return Boolean.compare(other.nulls[otherRow], nulls[row]);
        }
        return switch (type) {
            case LONG -> Long.compare(longs[row], other.longs[otherRow]);
            case DOUBLE -> Double.compare(doubles[row], other.doubles[otherRow]);
            case DECIMAL ->
                highs[row] != other.highs[otherRow]
                        ? Long.compare(highs[row], other.highs[otherRow])
                        : Long.compareUnsigned(longs[row], other.longs[otherRow]);
            case BYTES -> {
                int from = offset(row);
                int otherFrom = other.offset(otherRow);
                yield Arrays.compareUnsigned(
                        bytes, from, from + length(row), other.bytes, otherFrom, otherFrom + other.length(otherRow));
            }
        };
    }

    private void copyBytes(int row, Column from, int fromRow) {
        Object object = from.deferred(fromRow);
        if (object != null) {
            defer(row, object);
        } else {
            setBytes(row, from.bytes(), from.offset(fromRow), from.length(fromRow));
        }
    }

    private void copyTwoWords(DirectBuffer source, int offset, int at) {
        LONGS.set(bytes, at, source.getLong(offset, ByteOrder.LITTLE_ENDIAN));
        LONGS.set(bytes, at + Long.BYTES, source.getLong(offset + Long.BYTES, ByteOrder.LITTLE_ENDIAN));
    }

    private void copyTwoWords(byte[] source, int offset, int at) {
        LONGS.set(bytes, at, (long) LONGS.get(source, offset));
        LONGS.set(bytes, at + Long.BYTES, (long) LONGS.get(source, offset + Long.BYTES));
    }

    private void defer(int row, Object value) {
        objects[row] = value;
        longs[row] = DEFERRED;
        deferredTo = Math.max(deferredTo, row + 1);
    }

    private void encodeDeferred() {
        if (deferredTo != 0) {
            encodeUpTo(deferredTo);
        }
    }

    private void encodeUpTo(int to) {
        deferredTo = 0;
        for (int row = 0; row < to; row++) {
            Object object = longs[row] == DEFERRED ? objects[row] : null;
            if (object instanceof String text) {
                encode(row, text);
            } else if (object instanceof PreparedKey key) {
                setBytes(row, key.bytes, 0, key.bytes.length);
            }
        }
    }

    private void encode(int row, CharSequence text) {
        int at = reserve(row, Math.multiplyExact(text.length(), Utf8.MAX_BYTES_PER_CHAR));
        truncate(row, Utf8.encode(text, bytes, at) - at);
    }

    private void grow(int length) {
        long needed = (long) bytesUsed + length + SLACK;
        if (type != ValueType.BYTES || length < 0 || needed > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "cannot add " + length + " bytes to a " + type + " column that holds " + bytesUsed);
        }
        bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, Math.max(needed, 2L * bytes.length)));
    }
}
