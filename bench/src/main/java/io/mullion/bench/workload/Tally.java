package io.mullion.bench.workload;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A checksum of results, whatever their order. It is kept for each second of event time, so that engines that got
 * unequally far in a timed run can be compared over all that both covered.
 */
public final class Tally implements Serializable {
    private static final int PERIOD_BITS = 10;
    private static final int PERIODS = 4096;

    /** The newest periods may be only partly delivered when a run stops. */
    private static final int UNSETTLED_PERIODS = 2;

    private final long[] sums = new long[PERIODS];
    private long results;
    private long counted;

    /** Adds a result of {@link Query#STATS}. */
    public void addStats(long key, long end, long count, long sum, long min, long max) {
        long values = count * 0xC2B2AE3D27D4EB4FL
                + sum * 0x165667B19E3779F9L
                + min * 0xD6E8FEB86659FD93L
                + max * 0xA0761D6478BD642FL;
        long identity = key + end * 0x9E3779B97F4A7C15L;
        long period = Math.min(Math.max(end - Tape.START, 0) >> PERIOD_BITS, PERIODS - 1);
        sums[(int) period] += (identity ^ (values >>> 31)) * (values | 1) + values;
        results++;
        counted += count;
    }

    /** Adds a result of {@link Query#DISTINCT}. */
    public void addDistinct(long key, long end, long count, long distinct) {
        addStats(key, end, count, distinct, 0, 0);
    }

    /** Adds a result of {@link Query#BARS}. Prices are unscaled; the VWAP has two more decimal places. */
    public void addBar(int symbolHash, long end, long open, long high, long low, long close, long volume, long vwap) {
        addStats(symbolHash, end, volume, vwap, open << 32 ^ low, close << 32 ^ high);
    }

    /** Adds a result of {@link Query#TICK}. */
    public void addTick(int symbolHash, long end, double open, double high, double low, double close, long volume) {
        addStats(symbolHash, end, volume, bits(open) + 3 * bits(close), bits(low), bits(high));
    }

    /** Adds what a batch of trades read for {@link Query#ROLLING}: the sum of {@link #ofRead} over them. */
    public void addReads(long firstTime, int count, long sum) {
        addStats(0, firstTime, count, sum, 0, 0);
    }

    /** Digests one read so cheaply that checking it adds little to a trade's time. */
    public static long ofRead(double high, long volume) {
        return bits(high) ^ volume;
    }

    private static long bits(double value) {
        return Double.doubleToRawLongBits(value);
    }

    /** The VWAP as SQL rounds it. */
    public static long vwap(long notional, long volume) {
        return (notional * 200 + volume) / (2 * volume);
    }

    public long results() {
        return results;
    }

    /** The sum of the results' counts. */
    public long counted() {
        return counted;
    }

    /** The checksum of every result. */
    public long checksum() {
        return Arrays.stream(sums).sum();
    }

    /** Whether the two have settled some results in common, and those are the same. */
    public boolean agreesWith(Tally other) {
        int shared = Math.min(settledPeriods(), other.settledPeriods());
        return Arrays.stream(sums, 0, shared).anyMatch(sum -> sum != 0)
                && Arrays.equals(sums, 0, shared, other.sums, 0, shared);
    }

    private int settledPeriods() {
        int periods = PERIODS;
        while (periods > 0 && sums[periods - 1] == 0) {
            periods--;
        }
        return Math.max(0, periods - UNSETTLED_PERIODS);
    }
}
