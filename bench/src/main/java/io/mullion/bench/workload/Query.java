package io.mullion.bench.workload;

/** What a workload computes for each key and window. */
public enum Query {
    /** Count, sum, minimum and maximum of one {@code long}. */
    STATS,
    /** The count, and the exact count of distinct values among a thousand. */
    DISTINCT,
    /** Open, high, low, close, volume and VWAP of decimal prices, by text symbols of which a few trade most. */
    BARS,
    /** Open, high, low and close of {@code double} prices and the volume, by such symbols. */
    TICK,
    /** The high and the volume of each trade's symbol in the current window, read after that trade. */
    ROLLING;

    /** Whether the events are trades, whose keys are {@link Symbols}. */
    public boolean isOverTrades() {
        return this != STATS && this != DISTINCT;
    }
}
