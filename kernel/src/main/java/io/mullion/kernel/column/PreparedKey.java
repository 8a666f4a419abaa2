package io.mullion.kernel.column;

import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A BYTES key that was encoded once, such as an instrument's symbol. Keep it with the instrument: a kernel finds its state
 * by this object, with no hashing and no comparing of bytes.
 *
 * <p>It is the same key as its bytes or its text in any other form. It is immutable and belongs to no kernel, so it stays
 * valid when its windows close and after a restore, any number of kernels and threads may share it, and it holds nothing
 * off-heap. Two that were prepared from the same bytes are one key to a kernel, but are not {@code equal}.
 */
public final class PreparedKey {
    private static final AtomicInteger PREPARED = new AtomicInteger();

    final byte[] bytes;

    /** A copy of the array's, which spares a cache miss. */
    private final int length;

    private final int serial = PREPARED.getAndIncrement();

    private PreparedKey(byte[] bytes) {
        this.bytes = bytes;
        length = bytes.length;
    }

    /** Prepares a key that is text. */
    public static PreparedKey of(CharSequence text) {
        return new PreparedKey(text.toString().getBytes(StandardCharsets.UTF_8));
    }

    /** Prepares a key from a copy of bytes in a buffer. */
    public static PreparedKey of(DirectBuffer buffer, int offset, int length) {
        buffer.boundsCheck(offset, length);
        byte[] bytes = new byte[length];
        buffer.getBytes(offset, bytes);
        return new PreparedKey(bytes);
    }

    /** Returns how many bytes it has. */
    public int length() {
        return length;
    }

    /** Returns true only for the same object. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** Returns consecutive numbers for keys that were prepared in a row, so that they do not collide in a hash table. */
    @Override
    public int hashCode() {
        return serial;
    }

    /** Returns the key as UTF-8 text. Allocates. */
    @Override
    public String toString() {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
