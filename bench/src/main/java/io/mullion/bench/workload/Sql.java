package io.mullion.bench.workload;

/** A workload's query as text that both Mullion and Flink run, over a table named {@code events}. */
public final class Sql {
    private Sql() {}

    /** The columns of {@code events} and its watermark, as they stand in a {@code CREATE TABLE}. */
    public static String columns(Workload workload) {
        String payload =
                switch (workload.query()) {
                    case STATS, DISTINCT -> "k BIGINT, ts TIMESTAMP(3), v BIGINT";
                    case BARS -> "k STRING, ts TIMESTAMP(3), price DECIMAL(10, " + Tape.PRICE_SCALE + "), quantity INT";
                    case TICK, ROLLING -> "k STRING, ts TIMESTAMP(3), price DOUBLE, quantity BIGINT";
                };
        return payload + ", WATERMARK FOR ts AS " + watermark();
    }

    public static String watermark() {
        return "ts - INTERVAL '0." + Workload.WATERMARK_DELAY + "' SECOND";
    }

    /** Selects the key, the window's end and then the aggregates, in the order in which a {@link Tally} takes them. */
    public static String select(Workload workload) {
        String aggregates =
                switch (workload.query()) {
                    case STATS -> "COUNT(*), SUM(v), MIN(v), MAX(v)";
                    case DISTINCT -> "COUNT(*), COUNT(DISTINCT v)";
                    case BARS ->
                        "MIN_BY(price, ts), MAX(price), MIN(price), MAX_BY(price, ts), SUM(quantity),"
                                + " SUM(price * quantity) / SUM(quantity)";
                    case TICK -> "MIN_BY(price, ts), MAX(price), MIN(price), MAX_BY(price, ts), SUM(quantity)";
                    case ROLLING -> "MAX(price), SUM(quantity)";
                };
        return "SELECT k, window_end, " + aggregates + " FROM TABLE(" + window(workload)
                + ") GROUP BY k, window_start, window_end";
    }

    private static String window(Workload workload) {
        String size = interval(workload.size());
        if (workload.isSession()) {
            return "SESSION(TABLE events PARTITION BY k, DESCRIPTOR(ts), " + size + ")";
        }
        return workload.isTumbling()
                ? "TUMBLE(TABLE events, DESCRIPTOR(ts), " + size + ")"
                : "HOP(TABLE events, DESCRIPTOR(ts), " + interval(workload.slide()) + ", " + size + ")";
    }

    private static String interval(long millis) {
        long seconds = millis / 1_000;
        return seconds < 100
                ? "INTERVAL '" + seconds + "' SECOND"
                : "INTERVAL '" + seconds / 60 + ":" + seconds % 60 + "' MINUTE TO SECOND";
    }
}
