package io.mullion.kernel.internal.state;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** 64-bit hashes. Distinct-count sketches in snapshots depend on them, so they never change. */
public final class Hashes {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    /** 2^64 over the golden ratio. */
    private static final long FIRST = 0x9E3779B97F4A7C15L;
    /** The fraction of the square root of 3, times 2^64. */
    private static final long SECOND = 0xBB67AE8584CAA73BL;

    private Hashes() {}

    /** Spreads every bit of a word over the upper half, and all but its top byte further down. A bijection. */
    public static long ofWord(long word, long seed) {
        long mixed = (word ^ seed) * FIRST;
        return (mixed ^ (mixed >>> 32)) * SECOND;
    }

    /** Hashes bytes that have 8 readable bytes after them, as those of a column do. */
    public static long ofBytes(byte[] bytes, int offset, int length, long seed) {
        long hash = ofWord(length, seed);
        int done = 0;
        for (; length - done >= Long.BYTES; done += Long.BYTES) {
            hash = absorb(hash, word(bytes, offset + done), seed);
        }
        return absorb(hash, word(bytes, offset + done) & ~(-1L << (Byte.SIZE * (length - done))), seed);
    }

    /** Hashes four words side by side. Only indexes use it, so unlike the others it may change. */
    static long ofFourWords(long a, long b, long c, long d, long seed) {
        long other = seed * FIRST;
        return foldedProduct(a ^ seed, b ^ other) + foldedProduct(c ^ (seed * SECOND), d ^ (other * SECOND));
    }

    private static long foldedProduct(long a, long b) {
        return (a * b) ^ Math.multiplyHigh(a, b);
    }

    static long word(byte[] bytes, int offset) {
        return (long) LONGS.get(bytes, offset);
    }

    static void putWord(byte[] bytes, int offset, long word) {
        LONGS.set(bytes, offset, word);
    }

    private static long absorb(long hash, long word, long seed) {
        long mixed = ofWord(word, hash) + seed;
        return mixed ^ (mixed >>> 29);
    }
}
