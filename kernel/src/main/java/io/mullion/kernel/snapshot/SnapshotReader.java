package io.mullion.kernel.snapshot;

import io.mullion.kernel.column.Column;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * Reads what a {@link SnapshotWriter} wrote, and no byte past its end. Whatever the input, it throws only
 * {@link SnapshotException} and allocates in proportion to the bytes that are really there. Not thread-safe.
 */
public final class SnapshotReader {
    private final InputStream in;
    private final CRC32C checksum = new CRC32C();
    private final byte[] word = new byte[Integer.BYTES];
    private final ByteBuffer wordView = Frames.view(word);
    private byte[] payload = new byte[256];
    private byte[] value = new byte[256];
    private final int version;
    private int position;
    private int limit;

    /** Reads the header. The stream stays the caller's to close. */
    public SnapshotReader(InputStream in) {
        this.in = in;
        if (takeInt() != Frames.MAGIC) {
            throw corrupt("it does not start as a Mullion snapshot does");
        }
        version = takeInt();
        takeChecksum();
        if (version < 1 || version > Frames.VERSION) {
            throw new SnapshotException(
                    SnapshotException.Reason.INCOMPATIBLE,
                    "the snapshot has format version " + version + ", and this release reads up to " + Frames.VERSION
                            + ": use a newer release");
        }
    }

    /** Returns the version of the format that the snapshot was written in, from 1. */
    public int version() {
        return version;
    }

    /** Reads a whole snapshot, only to check that it is intact. */
    public static void verify(InputStream in) {
        SnapshotReader reader = new SnapshotReader(in);
        do {
            reader.takeFrame();
        } while (reader.limit > 0);
    }

    public long getLong() {
        long bits = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            if (position == limit) {
                refill();
            }
            byte next = payload[position++];
            bits |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (bits >>> 1) ^ -(bits & 1);
            }
        }
        throw corrupt("a number is too long");
    }

    /** Reads a number that must lie from {@code min} to {@code max}. */
    public long getLong(long min, long max) {
        long number = getLong();
        if (number < min || number > max) {
            throw corrupt(number + " stands where " + min + " to " + max + " belongs");
        }
        return number;
    }

    /** Reads a number that must lie from 0 to {@code max}. */
    public int getCount(int max) {
        return (int) getLong(0, max);
    }

    public boolean getBoolean() {
        return getLong(0, 1) == 1;
    }

    public byte[] getBytes() {
        int length = takeBytes();
        return Arrays.copyOf(value, length);
    }

    public String getText() {
        return new String(getBytes(), StandardCharsets.UTF_8);
    }

    /** Reads one value into a column of the type that it was written from. */
    public void getValue(Column column, int row) {
        if (getBoolean()) {
            column.setNull(row);
            return;
        }
        column.nulls()[row] = false;
        switch (column.type()) {
            case LONG -> column.setLong(row, getLong());
            case DOUBLE -> column.setDouble(row, Double.longBitsToDouble(getLong()));
            case DECIMAL -> column.setDecimal(row, getLong(), getLong());
            case BYTES -> {
                int length = takeBytes();
                column.setBytes(row, value, 0, length);
            }
        }
    }

    /** Reads the text that describes who wrote what follows, and refuses the snapshot unless it is {@code expected}. */
    public void expectFingerprint(String expected) {
        String found = getText();
        if (!found.equals(expected)) {
            throw new SnapshotException(
                    SnapshotException.Reason.INCOMPATIBLE,
                    "the snapshot is of another query: restore that query, or give this one a new state folder. It holds ["
                            + found + "], and this is [" + expected + "]");
        }
    }

    /** Checks that everything has been read, and that the snapshot was finished. */
    public void finish() {
        if (position == limit) {
            takeFrame();
        }
        if (position != limit) {
            throw corrupt("it holds more than its query does");
        }
    }

    /** Returns the exception to throw when what was read makes no sense. */
    public static SnapshotException corrupt(String why) {
        return new SnapshotException(SnapshotException.Reason.CORRUPT, "the snapshot is damaged: " + why);
    }

    private int takeBytes() {
        int length = getCount(1 << 30);
        int done = 0;
        while (done < length) {
            if (position == limit) {
                refill();
            }
            int piece = Math.min(length - done, limit - position);
            if (done + piece > value.length) {
                value = Arrays.copyOf(value, (int) Math.min(length, 2L * (done + piece)));
            }
            System.arraycopy(payload, position, value, done, piece);
            position += piece;
            done += piece;
        }
        return length;
    }

    private void refill() {
        takeFrame();
        if (limit == 0) {
            throw corrupt("it holds less than its query does");
        }
    }

    private void takeFrame() {
        int length = takeInt();
        if (length < 0 || length > Frames.MAX_PAYLOAD) {
            throw corrupt("a frame claims " + length + " bytes");
        }
        if (length > payload.length) {
            payload = new byte[length];
        }
        read(payload, length);
        checksum.update(payload, 0, length);
        takeChecksum();
        position = 0;
        limit = length;
    }

    private int takeInt() {
        read(word, Integer.BYTES);
        checksum.update(word);
        return wordView.getInt(0);
    }

    private void takeChecksum() {
        read(word, Integer.BYTES);
        if (wordView.getInt(0) != (int) checksum.getValue()) {
            throw corrupt("a checksum does not match");
        }
    }

    private void read(byte[] to, int length) {
        try {
            if (in.readNBytes(to, 0, length) < length) {
                throw corrupt("it is cut short");
            }
        } catch (IOException e) {
            throw new SnapshotException(
                    SnapshotException.Reason.STORAGE, "cannot read the snapshot: " + e.getMessage(), e);
        }
    }
}
