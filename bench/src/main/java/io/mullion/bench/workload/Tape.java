package io.mullion.bench.workload;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Events made ahead of the timed part, the same in every run. A {@link Replay} plays them in a loop. */
public final class Tape {
    /** The time of the first event, 2024-01-01T00:00Z. */
    public static final long START = 1_704_067_200_000L;

    /** The event time that one timed step covers. */
    public static final int STEP = 10_000;

    /** The decimal places of a price. */
    public static final int PRICE_SCALE = 4;

    /** A sparse number or, for trades, an index into {@link Symbols}. */
    public final long[] keys;

    public final long[] times;

    /** For trades, the unscaled price. */
    public final long[] values;

    /** Empty, except for trades. */
    public final int[] quantities;

    /** A tape for the caller to fill. */
    public Tape(int length) {
        this(length, 0);
    }

    private Tape(int length, int quantityCount) {
        keys = new long[length];
        times = new long[length];
        values = new long[length];
        quantities = new int[quantityCount];
    }

    public static Tape of(Workload workload) {
        // Values that came round again within one window would shrink the sets of distinct values.
        long steps = workload.query() == Query.DISTINCT ? workload.size() / STEP + 1 : 1;
        int length = Math.toIntExact(steps * workload.eventsPerStep());
        Tape tape = new Tape(length, workload.query().isOverTrades() ? length : 0);
        SplittableRandom random = new SplittableRandom(1);
        tape.drawTimes(workload, random);
        if (workload.query().isOverTrades()) {
            tape.drawTrades(workload.keys(), random);
        } else {
            int bound = workload.query() == Query.DISTINCT ? 1_000 : 1_000_000;
            Arrays.setAll(tape.keys, i -> sparseKey(random.nextInt(workload.keys())));
            Arrays.setAll(tape.values, i -> random.nextInt(bound));
        }
        return tape;
    }

    /** Scatters numbers over 64 bits. Each operation can be undone, so no two collide. */
    public static long sparseKey(long number) {
        long bits = (number + 1) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
        return bits ^ (bits >>> 32);
    }

    public int length() {
        return times.length;
    }

    /** A trade's price as a {@code double}. */
    public double price(int index) {
        return values[index] * 1e-4;
    }

    private void drawTimes(Workload workload, SplittableRandom random) {
        for (int i = 0; i < times.length; i++) {
            times[i] = START + i * 1_000L / workload.rate() + random.nextInt(Workload.DISORDER + 1);
            if (random.nextDouble() < workload.lateShare()) {
                times[i] -= workload.slide() + 2 * Workload.WATERMARK_DELAY + random.nextLong(workload.slide());
            }
        }
    }

    /** Symbols follow Zipf's law: the n-th trades 1/n as often as the first. */
    private void drawTrades(int symbols, SplittableRandom random) {
        double[] cumulative = new double[symbols];
        Arrays.setAll(cumulative, rank -> 1.0 / (rank + 1) + (rank == 0 ? 0 : cumulative[rank - 1]));
        for (int i = 0; i < keys.length; i++) {
            int found = Arrays.binarySearch(cumulative, random.nextDouble(cumulative[symbols - 1]));
            keys[i] = found < 0 ? -found - 1 : found;
            values[i] = 100_000 + keys[i] * 1_000 + random.nextInt(10_000);
            quantities[i] = 1 + random.nextInt(1_000);
        }
    }
}
