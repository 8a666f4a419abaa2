package io.mullion.kernel.internal.state;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.window.ResultBatch;
import org.jspecify.annotations.Nullable;

/**
 * A bounded cache from the keys of results to their text, so that a key that comes in each window makes one {@code String}
 * and not many. It takes no room until it is first asked, and keeps only short keys.
 */
public final class KeyTexts {
    private static final int FIRST_SLOTS = 64;
    private static final int MAX_SLOTS = 1 << 16;
    /** How many slots, from a key's home on, may hold it. */
    private static final int PROBES = 32;

    private static final int MAX_LENGTH = 64;

    private final Key key = new Key();
    private final long[] codes = new long[ResultBatch.CAPACITY];
    private final long[] tails = new long[codes.length];
    /** The two words of each slot's key. */
    private long[] words = {};

    private @Nullable String[] texts = {};
    private int size;

    /** Takes the sums of loads that only warm the cache, so that the JIT cannot drop them. */
    long touched;

    /** Readies some rows of a BYTES column for {@link #of}, so that their cache misses overlap. */
    public void prepare(Column keys, int from, int to) {
        if (texts.length == 0) {
            resize(FIRST_SLOTS);
        }
        key.encode(keys, from, to, codes, tails);
        long sum = 0;
        for (int row = from; row < to; row++) {
            int home = homeOf(codes[row]);
            String text = texts[home];
            sum += words[2 * home] + (text == null ? 0 : text.length());
        }
        touched = sum;
    }

    /** Returns the bytes of a row that has been prepared, as UTF-8 text. */
    public String of(Column keys, int row) {
        int home = homeOf(codes[row]);
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = (home + probe) & (texts.length - 1);
            String text = texts[slot];
            if (text == null) {
                break;
            }
            if (words[2 * slot] == codes[row]
                    && words[2 * slot + 1] == tails[row]
                    && (tails[row] >= 0 || spells(text, keys, row))) {
                return text;
            }
        }
        return add(keys, row);
    }

    /** Compares the text with bytes that are ASCII. Any others never match. */
    private static boolean spells(String text, Column keys, int row) {
        byte[] bytes = keys.bytes();
        int offset = keys.offset(row);
        int length = keys.length(row);
        int difference = text.length() ^ length;
        for (int i = 0; i < length && difference == 0; i++) {
            difference = text.charAt(i) ^ bytes[offset + i];
        }
        return difference == 0;
    }

    private String add(Column keys, int row) {
        String text = keys.getText(row);
        if (tails[row] >= 0 || (text.length() <= MAX_LENGTH && spells(text, keys, row))) {
            if (3 * size >= texts.length && texts.length < MAX_SLOTS) {
                resize(2 * texts.length);
            }
            place(codes[row], tails[row], text);
        }
        return text;
    }

    private void resize(int slots) {
        long[] oldWords = words;
        @Nullable String[] oldTexts = texts;
        words = new long[2 * slots];
        texts = new String[slots];
        size = 0;
        for (int slot = 0; slot < oldTexts.length; slot++) {
            String text = oldTexts[slot];
            if (text != null) {
                place(oldWords[2 * slot], oldWords[2 * slot + 1], text);
            }
        }
    }

    private void place(long code, long tail, String text) {
        int home = homeOf(code);
        int slot = home;
        // A table that may not grow stays half empty, so that searches end soon: the new key takes another's place.
        boolean full = 2 * size >= texts.length;
        for (int probe = 1; !full && probe < PROBES && texts[slot] != null; probe++) {
            slot = (home + probe) & (texts.length - 1);
        }
        if (full && texts[slot] == null) {
            return;
        }
        size += texts[slot] == null ? 1 : 0;
        words[2 * slot] = code;
        words[2 * slot + 1] = tail;
        texts[slot] = text;
    }

    private int homeOf(long code) {
        return (int) (Hashes.ofWord(code, 0) >>> Integer.SIZE) & (texts.length - 1);
    }
}
