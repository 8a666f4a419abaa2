package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.getInt;
import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putInt;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * A key being looked up, and the form in which records store one. A reusable flyweight.
 *
 * <p>A key is two words, of which an index hashes only the code. For all but a spilled key, equal words mean equal keys.
 *
 * <pre>
 *                 | code (8)                           | tail (8)                             |
 *  a number       | the number                         | 0                                    |
 *  NULL           | 0                                  | a mark                               |
 *  up to 15 bytes | the first 8, xor the tail's hash   | the other 7, under their length + 1  |
 *  more, spilled  | their hash                         | minus the address of a block         |
 *
 *  block          | length (4) | bytes |
 * </pre>
 *
 * A <em>medium</em> key is a spilled one of up to 32 bytes. It is hashed, compared and copied as four words, with no loop:
 * its first 16 bytes and its last 16, which may overlap. Its block lies just before the record that it belongs to.
 */
public final class Key {
    private static final int CODE = 0;
    private static final int TAIL = CODE + Long.BYTES;

    /** The length of a stored key. All zeros reads as 0, or as no bytes. */
    public static final int BYTES = TAIL + Long.BYTES;

    private static final int MAX_INLINE = BYTES - 1;
    private static final int LENGTH_SHIFT = Long.SIZE - Byte.SIZE;
    private static final long NULL_TAIL = 1;
    private static final long NO_KEY_TAIL = 2;

    /** The tail of a spilled key that is not stored, which equals that of no record. */
    private static final long UNSTORED_TAIL = Long.MIN_VALUE;

    /** For each inline length, the bits of each word that hold bytes. */
    private static final long[] HEAD_MASKS = masks(0);

    private static final long[] TAIL_MASKS = masks(Long.BYTES);

    private static final int BLOCK_HEADER = Integer.BYTES;
    private static final int MAX_MEDIUM = 4 * Long.BYTES;
    /** The room for a medium key's block. */
    public static final int MEDIUM_BLOCK_BYTES = Long.BYTES + MAX_MEDIUM;

    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private final long arrayBase = UnsafeApi.arrayBaseOffset(byte[].class);
    private long code;
    private long tail;

    /** Spilled bytes: in this array, or if it is null, off-heap. */
    private byte @Nullable [] array;

    private long offset;
    private int length;

    // The words of a medium key.
    private long first;
    private long second;
    private long third;
    private long fourth;

    /** Writes the two words of each of some rows of a LONG or BYTES column. */
    public void encode(Column column, int from, int to, long[] codes, long[] tails) {
        if (column.type() == ValueType.LONG || column.mayHaveNulls()) {
            for (int row = from; row < to; row++) {
                codes[row] = of(column, row).code;
                tails[row] = tail;
            }
            return;
        }
        byte[] bytes = column.bytes();
        for (int row = from; row < to; row++) {
            int at = column.offset(row);
            int count = column.length(row);
            long rowTail = count > MAX_INLINE ? UNSTORED_TAIL : inlineTail(bytes, at, count);
            codes[row] = count > MAX_INLINE ? ofSpilled(bytes, at, count).code : inlineCode(bytes, at, count, rowTail);
            tails[row] = rowTail;
        }
    }

    /** Returns whether a row holds a medium key, and a stored key is the same. It needs no hash. */
    public static boolean isMediumAt(long stored, Column column, int row) {
        long block = -tail(stored);
        if (block <= 0 || column.type() != ValueType.BYTES) {
            return false;
        }
        int count = column.length(row);
        if (count > MAX_MEDIUM || count != getInt(block)) {
            return false;
        }
        byte[] bytes = column.bytes();
        int at = column.offset(row);
        return hasWords(
                block,
                count,
                Hashes.word(bytes, at),
                Hashes.word(bytes, at + Long.BYTES),
                Hashes.word(bytes, at + count - 2 * Long.BYTES),
                Hashes.word(bytes, at + count - Long.BYTES));
    }

    public static long code(long stored) {
        return getLong(stored + CODE);
    }

    public static long tail(long stored) {
        return getLong(stored + TAIL);
    }

    /** Returns 0 if a stored key has these words. It has no branch, and so never finds a spilled key equal. */
    public static long difference(long stored, long code, long tail) {
        return (code(stored) ^ code) | (tail(stored) ^ tail);
    }

    /** Returns a tail, or if {@code test} is negative one that no record has. It has no branch. */
    public static long spoiledIfNegative(long tail, long test) {
        return tail | test >> 63;
    }

    /** Frees what a stored key has spilled. */
    public static void release(Memory memory, long stored) {
        long block = -tail(stored);
        if (block > 0) {
            memory.free(block, (long) BLOCK_HEADER + getInt(block));
        }
    }

    /** Frees a record that came from {@link #newRecord}. */
    public static void freeRecord(Memory memory, long record, int bytes) {
        long block = -tail(record);
        if (block > 0 && getInt(block) <= MAX_MEDIUM) {
            memory.free(record - MEDIUM_BLOCK_BYTES, (long) bytes + MEDIUM_BLOCK_BYTES);
        } else {
            release(memory, record);
            memory.free(record, bytes);
        }
    }

    /** Stores what no key equals. */
    static void storeNone(long stored) {
        putLong(stored + CODE, 0);
        putLong(stored + TAIL, NO_KEY_TAIL);
    }

    /** Becomes a number. */
    public Key ofNumber(long number) {
        code = number;
        tail = 0;
        return this;
    }

    /** Becomes a value of a LONG, DOUBLE or BYTES column, which must not change while this is in use. */
    public Key of(Column column, int row) {
        if (column.isNull(row)) {
            code = 0;
            tail = NULL_TAIL;
            return this;
        }
        if (column.type() == ValueType.BYTES) {
            return ofBytes(column.bytes(), column.offset(row), column.length(row));
        }
        boolean isLong = column.type() == ValueType.LONG;
        return ofNumber(isLong ? column.getLong(row) : Double.doubleToLongBits(column.getDouble(row)));
    }

    /** Takes another code, as if its hash had been that. */
    Key withCode(long newCode) {
        code = newCode;
        return this;
    }

    /** Becomes the key that is stored at an address. */
    public Key ofStored(long stored) {
        code = code(stored);
        tail = tail(stored);
        if (isSpilled()) {
            readBlock(-tail);
        }
        return this;
    }

    public long code() {
        return code;
    }

    public long tail() {
        return tail;
    }

    /** Returns how many bytes storing this key takes besides {@link #BYTES}. */
    public int spilledLength() {
        return isSpilled() ? length : 0;
    }

    /** Stores a copy of this key, over whatever was there. */
    public void store(Memory memory, long stored) {
        putLong(stored + CODE, code);
        putLong(stored + TAIL, isSpilled() ? -spill(memory) : tail);
    }

    /** Returns a new record that starts with this key. The rest of it holds anything. */
    public long newRecord(Memory memory, int bytes) {
        if (!isMedium()) {
            long record = memory.allocate(bytes);
            store(memory, record);
            return record;
        }
        long block = memory.allocate((long) bytes + MEDIUM_BLOCK_BYTES);
        storeShort(block + MEDIUM_BLOCK_BYTES, block);
        return block + MEDIUM_BLOCK_BYTES;
    }

    /** Returns a new record that starts with this key, and goes on with zeros. */
    public long newZeroedRecord(Memory memory, int bytes) {
        long record = newRecord(memory, bytes);
        for (int at = BYTES; at < bytes; at += Long.BYTES) {
            putLong(record + at, 0);
        }
        return record;
    }

    /** Stores a key of up to 32 bytes, given room for a medium key's block. For a longer one, stores what no key equals. */
    void storeShort(long stored, long block) {
        putLong(stored + CODE, code);
        if (isMedium()) {
            writeMedium(block);
            putLong(stored + TAIL, -block);
        } else {
            putLong(stored + TAIL, isSpilled() ? NO_KEY_TAIL : tail);
        }
    }

    static boolean isNone(long stored) {
        return tail(stored) == NO_KEY_TAIL;
    }

    /** Writes this key to a column of the type that it came from. */
    public void copyTo(Column column, int row) {
        if (tail == NULL_TAIL) {
            column.setNull(row);
        } else if (column.type() == ValueType.LONG) {
            column.setLong(row, code);
        } else if (column.type() == ValueType.DOUBLE) {
            column.setDouble(row, Double.longBitsToDouble(code));
        } else {
            copyBytesTo(column, row);
        }
    }

    boolean isStoredAt(long stored) {
        return code(stored) == code && (isSpilled() ? hasBytesOf(-tail(stored)) : tail(stored) == tail);
    }

    private boolean isSpilled() {
        return tail < 0;
    }

    private boolean isMedium() {
        return isSpilled() && length <= MAX_MEDIUM;
    }

    private Key ofBytes(byte[] bytes, int at, int count) {
        if (count > MAX_INLINE) {
            return ofSpilled(bytes, at, count);
        }
        tail = inlineTail(bytes, at, count);
        code = inlineCode(bytes, at, count, tail);
        return this;
    }

    private Key ofSpilled(byte[] bytes, int at, int count) {
        tail = UNSTORED_TAIL;
        length = count;
        if (count > MAX_MEDIUM) {
            array = bytes;
            offset = arrayBase + Objects.checkFromIndexSize(at, count, bytes.length);
            code = Hashes.ofBytes(bytes, at, count, SEED);
            return this;
        }
        first = Hashes.word(bytes, at);
        second = Hashes.word(bytes, at + Long.BYTES);
        third = Hashes.word(bytes, at + count - 2 * Long.BYTES);
        fourth = Hashes.word(bytes, at + count - Long.BYTES);
        code = Hashes.ofFourWords(first, second, third, fourth, SEED) + count;
        return this;
    }

    private void readBlock(long block) {
        length = getInt(block);
        if (length > MAX_MEDIUM) {
            array = null;
            offset = block + BLOCK_HEADER;
            return;
        }
        first = wordOf(block, 0);
        second = wordOf(block, Long.BYTES);
        third = wordOf(block, length - 2 * Long.BYTES);
        fourth = wordOf(block, length - Long.BYTES);
    }

    private void writeMedium(long block) {
        putInt(block, length);
        putWord(block, 0, first);
        putWord(block, Long.BYTES, second);
        putWord(block, length - 2 * Long.BYTES, third);
        putWord(block, length - Long.BYTES, fourth);
    }

    private static long wordOf(long block, int at) {
        return UnsafeApi.getLongUnaligned(null, block + BLOCK_HEADER + at, false);
    }

    private static void putWord(long block, int at, long word) {
        UnsafeApi.putLongUnaligned(null, block + BLOCK_HEADER + at, word, false);
    }

    private long spill(Memory memory) {
        long block = memory.allocate((long) BLOCK_HEADER + length);
        if (isMedium()) {
            writeMedium(block);
        } else {
            putInt(block, length);
            UnsafeApi.copyMemory(array, offset, null, block + BLOCK_HEADER, length);
        }
        return block;
    }

    private void copyBytesTo(Column column, int row) {
        if (isMedium()) {
            int at = column.reserve(row, length);
            byte[] bytes = column.bytes();
            Hashes.putWord(bytes, at, first);
            Hashes.putWord(bytes, at + Long.BYTES, second);
            Hashes.putWord(bytes, at + length - 2 * Long.BYTES, third);
            Hashes.putWord(bytes, at + length - Long.BYTES, fourth);
        } else if (isSpilled()) {
            int at = column.reserve(row, length);
            UnsafeApi.copyMemory(array, offset, column.bytes(), arrayBase + at, length);
        } else {
            // The rest of the words lands in the slack that a column keeps after its last row.
            int at = column.reserve(row, Math.max(0, (int) (tail >>> LENGTH_SHIFT) - 1));
            Hashes.putWord(column.bytes(), at, code ^ Hashes.ofWord(tail, SEED));
            Hashes.putWord(column.bytes(), at + Long.BYTES, tail);
        }
    }

    private boolean hasBytesOf(long block) {
        if (block <= 0 || getInt(block) != length) {
            return false;
        }
        return length > MAX_MEDIUM ? hasLongBytesOf(block) : hasWords(block, length, first, second, third, fourth);
    }

    private static boolean hasWords(long block, int count, long a, long b, long c, long d) {
        long start = (a ^ wordOf(block, 0)) | (b ^ wordOf(block, Long.BYTES));
        long end = (c ^ wordOf(block, count - 2 * Long.BYTES)) | (d ^ wordOf(block, count - Long.BYTES));
        return (start | end) == 0;
    }

    private boolean hasLongBytesOf(long block) {
        long bytes = block + BLOCK_HEADER;
        int lastWord = length - Long.BYTES;
        for (int at = 0; at < lastWord; at += Long.BYTES) {
            if (UnsafeApi.getLongUnaligned(array, offset + at) != UnsafeApi.getLongUnaligned(null, bytes + at)) {
                return false;
            }
        }
        return UnsafeApi.getLongUnaligned(array, offset + lastWord)
                == UnsafeApi.getLongUnaligned(null, bytes + lastWord);
    }

    private static long inlineTail(byte[] bytes, int at, int count) {
        return (Hashes.word(bytes, at + Long.BYTES) & TAIL_MASKS[count]) | (count + 1L) << LENGTH_SHIFT;
    }

    private static long inlineCode(byte[] bytes, int at, int count, long itsTail) {
        return (Hashes.word(bytes, at) & HEAD_MASKS[count]) ^ Hashes.ofWord(itsTail, SEED);
    }

    private static long[] masks(int skipped) {
        return IntStream.rangeClosed(0, MAX_INLINE)
                .map(count -> Math.max(0, count - skipped))
                .mapToLong(count -> count >= Long.BYTES ? -1 : ~(-1L << (Byte.SIZE * count)))
                .toArray();
    }
}
