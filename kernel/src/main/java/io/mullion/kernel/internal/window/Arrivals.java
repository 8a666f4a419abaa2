package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.EventColumns;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyCache;
import io.mullion.kernel.internal.time.ZoneConverter;
import org.jspecify.annotations.Nullable;

/** A batch of events on its way into an engine, with the working arrays that go with it. */
public final class Arrivals extends EventColumns {
    /** The most rows that an engine is given at once: enough for cache misses to overlap, and few enough to stay cached. */
    public static final int CHUNK = 256;

    /** For fewer rows than this, starting the loops that guess costs more than looking each one up. */
    static final int WORTH_GUESSING = 4;

    /** The two words of each row's {@link Key}, once they have been {@linkplain #encode encoded}. */
    long[] codes;

    long[] tails;

    /** The cell that each row was resolved to. Before that, an engine's guess. */
    final long[] cells;

    final long[] scratch;
    Column keys = new Column(ValueType.LONG, 0);

    /** Each row's time on the clock that the windows are laid out on. */
    long[] windowTimes;
    /** The watermark that holds when each row arrives, on that clock too. */
    long[] watermarks;

    /** The rows before this have a guess, which outlives a stop at an event that no window takes. */
    int guessed;

    private final @Nullable Object[] owners;
    private long[] wallTimes = {};
    private long[] wallWatermarks = {};
    private final long[] zeros;
    private final long[] ownCodes;
    private final long[] ownTails;

    public Arrivals(int capacity) {
        owners = new Object[capacity];
        zeros = new long[capacity];
        ownCodes = new long[capacity];
        ownTails = new long[capacity];
        cells = new long[capacity];
        scratch = new long[capacity];
        codes = zeros;
        tails = zeros;
        windowTimes = zeros;
        watermarks = zeros;
    }

    /** Points at a batch's columns. A kernel without keys has a column of zeros. */
    public void wrap(Column newKeys, Column[] newFields, long[] newTimes, long[] newWatermarks) {
        wrap(newFields, newTimes);
        if (keys != newKeys || watermarks != newWatermarks || windowTimes != newTimes) {
            windowTimes = newTimes;
            keys = newKeys;
            watermarks = newWatermarks;
        }
    }

    /** Starts a chunk at a row, which is the kernel's {@code arrival}th event. */
    public void prepare(int from, long arrival) {
        number(from, arrival);
        guessed = from;
    }

    /** Shows the engine some rows on a zone's wall clock, given the watermarks that they meet. */
    public void convert(ZoneConverter wall, long[] met, int from, int to) {
        if (wallTimes.length == 0) {
            wallTimes = new long[zeros.length];
            wallWatermarks = new long[zeros.length];
        }
        for (int row = from; row < to; row++) {
            wallTimes[row] = wall.toWall(times()[row]);
            wallWatermarks[row] = wall.watermarkToWall(met[row]);
        }
        windowTimes = wallTimes;
        watermarks = wallWatermarks;
    }

    /** Says which cell a row's event is to be added to, and returns the cells of all rows. */
    public long[] resolve(int row, long cell) {
        cells[row] = cell;
        return cells;
    }

    /** Fills in the words of some rows' keys. */
    void encode(KeyCache cache, int from, int to) {
        if (keys.type() == ValueType.LONG && !keys.mayHaveNulls()) {
            codes = keys.longs();
            tails = zeros;
            return;
        }
        codes = ownCodes;
        tails = ownTails;
        cache.encode(keys, from, to, codes, tails);
    }

    /** Returns the object as which each of some rows' keys came, or null. */
    @Nullable
    Object[] owners(int from, int to) {
        for (int row = from; row < to; row++) {
            owners[row] = keys.deferred(row);
        }
        return owners;
    }
}
