package io.mullion.files.internal.input;

import java.io.IOException;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The unread part of a text, and the line and offset at which it starts. Decoders read {@link #bytes()} in place.
 *
 * <pre>
 * | consumed | position .. limit | '\n' | 7 spare bytes |
 * </pre>
 *
 * The line feed after the limit ends any scan for a line break, and the spare bytes let it read eight at a time.
 */
public final class TextWindow {
    private static final int SPARE = Long.BYTES;

    private final CRC32C checksum = new CRC32C();
    private byte[] bytes;
    private int position;
    private int limit;
    private long discarded;
    /** The index up to which the checksum has taken the bytes. It catches up a window at a time, and not per row. */
    private int summed;

    private byte lastSummed = '\n';
    private long line = 1;
    private boolean ended;
    private boolean skippingLine;
    private @Nullable IOException fault;

    public TextWindow(int capacity) {
        bytes = new byte[capacity + SPARE];
        setLimit(0);
    }

    public byte[] bytes() {
        return bytes;
    }

    public int position() {
        return position;
    }

    public int limit() {
        return limit;
    }

    public int remaining() {
        return limit - position;
    }

    /** Whether nothing will follow the limit. */
    public boolean hasEnded() {
        return ended;
    }

    /** The line at the position, from 1. */
    public long line() {
        return line;
    }

    /** The position, in bytes from the start of the text. */
    public long offset() {
        return discarded + position;
    }

    /** The CRC-32C of all the text before the position. */
    public long checksum() {
        sumConsumed();
        return checksum.getValue();
    }

    /** Whether a line break, or nothing, comes before the position. */
    public boolean isAtLineStart() {
        sumConsumed();
        return lastSummed == '\n' || lastSummed == '\r';
    }

    /** Whether a line break, or the limit, is at the position. */
    public boolean isAtLineEnd() {
        return bytes[position] == '\n' || bytes[position] == '\r';
    }

    /** Whether {@link #skipLine()} has yet to find the end of its line. */
    public boolean isSkippingLine() {
        return skippingLine;
    }

    /** Moves the position to {@code index}, over {@code lineBreaks} line breaks. */
    public void advance(int index, int lineBreaks) {
        position = index;
        line += lineBreaks;
    }

    /** Discards the rest of the current line, however long, as it arrives. */
    public void skipLine() {
        skippingLine = true;
    }

    /** Discards as much as has arrived of the lines up to and including {@code last}. */
    public void skipLinesThrough(long last) {
        while (skipLineBreaks() && line <= last) {
            skipLine();
        }
    }

    /** Moves over LF, CRLF and CR, and returns whether other text is at the position. */
    public boolean skipLineBreaks() {
        while (position < limit) {
            byte next = bytes[position];
            if (next == '\n') {
                line++;
                skippingLine = false;
            } else if (next == '\r') {
                if (position + 1 == limit && !ended) {
                    return false;
                }
                line += bytes[position + 1] == '\n' ? 0 : 1;
                skippingLine = false;
            } else if (!skippingLine) {
                return true;
            }
            position++;
        }
        return false;
    }

    /** Reads what has arrived, growing if nothing was consumed. Returns false if nothing changed. */
    public boolean fill(ByteInput input) throws IOException {
        if (ended) {
            return false;
        }
        if (fault != null) {
            throw fault;
        }
        makeRoom();
        int before = limit;
        while (limit < capacity() && !ended) {
            int read;
            try {
                read = input.read(bytes, limit, capacity() - limit);
            } catch (IOException e) {
                fault = e; // the text before a fault is delivered first
                setLimit(limit);
                return true;
            }
            if (read == 0) {
                break;
            }
            ended = read == ByteInput.END;
            setLimit(limit + Math.max(read, 0));
        }
        return limit > before || ended;
    }

    /** Reads on to a place that an earlier run reached. Returns false, at the end, if the text is too short. */
    public boolean seek(ByteInput input, long offset, long lineThere, boolean wasSkippingLine) throws IOException {
        while (offset > discarded + limit) {
            position = limit;
            if (!fill(input)) {
                return false;
            }
        }
        position = (int) (offset - discarded);
        line = lineThere;
        skippingLine = wasSkippingLine;
        return true;
    }

    /** Empties the window, for the start of another text. */
    public void reset() {
        position = 0;
        discarded = 0;
        summed = 0;
        lastSummed = '\n';
        checksum.reset();
        line = 1;
        ended = false;
        fault = null;
        skippingLine = false;
        setLimit(0);
    }

    /** Replaces the content with a copy of one whole text. */
    public void load(byte[] text, int offset, int length) {
        reset();
        if (length > capacity()) {
            bytes = new byte[Math.max(length, 2 * capacity()) + SPARE];
        }
        System.arraycopy(text, offset, bytes, 0, length);
        setLimit(length);
        ended = true;
    }

    /** A window on the same unread text, for looking ahead. It must not be filled. */
    public TextWindow lookAhead() {
        TextWindow copy = new TextWindow(0);
        copy.bytes = bytes;
        copy.position = position;
        copy.limit = limit;
        copy.discarded = discarded;
        copy.line = line;
        copy.ended = ended;
        copy.skippingLine = skippingLine;
        return copy;
    }

    private void sumConsumed() {
        if (position > summed) {
            checksum.update(bytes, summed, position - summed);
            lastSummed = bytes[position - 1];
            summed = position;
        }
    }

    private void makeRoom() {
        if (position > 0) {
            sumConsumed();
            summed = 0;
            System.arraycopy(bytes, position, bytes, 0, remaining());
            discarded += position;
            setLimit(remaining());
            position = 0;
        } else if (limit == capacity()) {
            bytes = Arrays.copyOf(bytes, 2 * capacity() + SPARE);
        }
    }

    private int capacity() {
        return bytes.length - SPARE;
    }

    private void setLimit(int index) {
        limit = index;
        bytes[index] = '\n';
    }
}
