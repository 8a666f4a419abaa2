package io.mullion.bench.workload;

import io.mullion.kernel.column.PreparedKey;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;

/** A workload's symbols, as strings and as bytes in a buffer. */
public final class Symbols {
    private static final String[] VENUES = {"", ".N", ".OQ", "-USD.CB"};
    /** The least numbers that are spelt with three, four and five letters. */
    private static final int[] SMALLEST_OF_LENGTH = {26 * 26, 26 * 26 * 26, 26 * 26 * 26 * 26};

    private final String[] names;
    private final DirectBuffer bytes;
    private final int[] offsets;

    public Symbols(Workload workload) {
        int count = workload.query().isOverTrades() ? workload.keys() : 0;
        names = IntStream.range(0, count)
                .mapToObj(index -> spell(workload, index))
                .toArray(String[]::new);
        bytes = new UnsafeBuffer(String.join("", names).getBytes(StandardCharsets.US_ASCII));
        offsets = new int[count + 1];
        for (int i = 0; i < count; i++) {
            offsets[i + 1] = offsets[i] + names[i].length();
        }
    }

    public String name(long key) {
        return names[(int) key];
    }

    /** Prepares each symbol once, as a service does when it learns of an instrument. */
    public PreparedKey[] prepare() {
        return Arrays.stream(names).map(PreparedKey::of).toArray(PreparedKey[]::new);
    }

    public DirectBuffer bytes() {
        return bytes;
    }

    public int offset(long key) {
        return offsets[(int) key];
    }

    public int length(long key) {
        return offsets[(int) key + 1] - offsets[(int) key];
    }

    /** What {@link String#hashCode} gives for the same symbol. */
    public static int hash(byte[] symbol, int offset, int length) {
        int hash = 0;
        for (int i = offset; i < offset + length; i++) {
            hash = 31 * hash + symbol[i];
        }
        return hash;
    }

    /** Bars have 3 to 11 characters, ticks 3 to 5, and options a padded root, an expiry, a side and a strike. */
    private static String spell(Workload workload, int index) {
        if (workload.longSymbols()) {
            String contract =
                    "24%02d19%s%08d".formatted(1 + index % 12, index % 2 == 0 ? "C" : "P", 500 * (1 + index % 50));
            return "%-6s".formatted(letters(26 * 26 + index / 50 * 7)) + contract;
        }
        return workload.query() == Query.BARS
                ? letters(26 * 26 + index * 7) + VENUES[index % VENUES.length]
                : letters(SMALLEST_OF_LENGTH[index % 3] + index / 3 * 7);
    }

    private static String letters(int number) {
        StringBuilder name = new StringBuilder();
        for (int rest = number; rest > 0; rest /= 26) {
            name.append((char) ('A' + rest % 26));
        }
        return name.toString();
    }
}
