package io.mullion.sql.job;

import static io.mullion.sql.job.StoredScript.Moment.BLOCKED;
import static io.mullion.sql.job.StoredScript.Moment.ENDED;
import static io.mullion.sql.job.StoredScript.Moment.FED;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.query.function.AggregateFunction;
import io.mullion.query.type.DataType;
import java.util.List;
import java.util.Locale;

/**
 * A script behind fixtures of {@link StoredJobsTest}. Scripts may be added, but never changed. The comment "in order" makes
 * the order of the rows count, and "with heartbeats" advances the feed's watermark after each burst.
 */
record StoredScript(String name, String text, List<Moment> moments) {
    /** When a snapshot is taken. */
    enum Moment {
        /** All that was due is out, and new rows wait in the feed. */
        FED,
        /** The sinks have long refused rows, so that rows wait between the operators and in the feed. */
        BLOCKED,
        /** The input has ended, and the sinks have taken only one of the last results. */
        ENDED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static final List<String> SOURCES = List.of("trades", "bids", "asks", "quiet", "london");

    /** The rows of london are stretched over four hours, so that the snapshot falls in the repeated autumn hour. */
    static final String TABLES = """
            CREATE TABLE stored (
              sym STRING, id BIGINT, qty INT, price DECIMAL(10, 2), big DECIMAL(30, 4), ratio DOUBLE, buy BOOLEAN,
              ms BIGINT, ts TIMESTAMP(3)
            ) WITH ('connector' = 'none');
            CREATE TABLE trades (pt AS PROCTIME(), WATERMARK FOR ts AS ts - INTERVAL '2' SECOND) LIKE stored;
            CREATE TABLE bids (WATERMARK FOR ts AS ts - INTERVAL '2' SECOND) LIKE stored;
            CREATE TABLE asks (WATERMARK FOR ts AS ts - INTERVAL '4' SECOND) LIKE stored;
            CREATE TABLE quiet LIKE bids;
            CREATE TABLE london (
              lt AS TO_TIMESTAMP_LTZ(1729985400000 + ms * 180, 3), WATERMARK FOR lt AS lt - INTERVAL '5' MINUTE
            ) LIKE stored;
            CREATE TABLE set_aside (sym STRING, id BIGINT, big DECIMAL(30, 4)) WITH ('connector' = 'none');
            CREATE TABLE totals (sym STRING, total BIGINT) WITH ('connector' = 'none');
            """;

    private static final String FEW = "COUNT(*), SUM(price), MAX(id), COUNT(DISTINCT qty), LAST_VALUE(sym)";
    private static final String EVERY = """
            COUNT(*), COUNT(qty), COUNT(qty, price), SUM(qty), SUM(id), SUM(price), SUM(big), SUM(ratio),
            SUM(CAST(ratio AS FLOAT)), SUM0(qty), AVG(qty), AVG(price), AVG(big), AVG(ratio),
            MIN(qty), MAX(ratio), MIN(big), MAX(sym), MIN(ts), MAX(buy),
            FIRST_VALUE(price), LAST_VALUE(ratio), FIRST_VALUE(sym), LAST_VALUE(big),
            MIN_BY(price, ts), MAX_BY(sym, ts), MAX_BY(id, ratio), MIN_BY(big, sym),
            VAR_POP(ratio), VAR_SAMP(ratio), VARIANCE(qty), STDDEV_POP(ratio), STDDEV_SAMP(ratio), STDDEV(price),
            COLLECT(qty), COLLECT(sym), LISTAGG(sym), LISTAGG(DISTINCT sym, '|'), PERCENTILE(ratio, 0.25),
            APPROX_PERCENTILE(price, 0.5), APPROX_COUNT_DISTINCT(sym), APPROX_COUNT_DISTINCT(sym, qty),
            COUNT(DISTINCT sym), COUNT(DISTINCT sym, qty), SUM(DISTINCT price), AVG(DISTINCT ratio),
            SUM(id) FILTER (WHERE qty > 0), any_bits(id)""";
    private static final String TUMBLE = "TUMBLE(TABLE trades, DESCRIPTOR(ts), INTERVAL '10' SECOND)";
    private static final String HOP = "HOP(TABLE trades, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '15' SECOND)";
    private static final String SESSION =
            "SESSION(TABLE trades PARTITION BY sym, DESCRIPTOR(ts), INTERVAL '3.5' SECOND)";
    private static final String BARS = """
            CREATE VIEW bars AS SELECT sym, window_start, window_end, window_time AS rt, COUNT(*) n, SUM(id) total
            FROM TUMBLE(TABLE trades, DESCRIPTOR(ts), INTERVAL '2' SECOND)
            GROUP BY sym, window_start, window_end, window_time;
            """;
    private static final String LATENESS = "SET 'table.exec.emit.allow-lateness' = '15 s';\n";
    private static final String EARLY = """
            SET 'table.exec.emit.early-fire.enabled' = 'true';
            SET 'table.exec.emit.early-fire.delay' = '2 s';
            """;
    private static final String LATE_ROWS = "SET 'mullion.late-rows.table' = 'set_aside';\n";
    private static final String BATCH = "SET 'execution.runtime-mode' = 'batch';\n";

    static final List<StoredScript> ALL = List.of(
            of("tumble-every-aggregate", select("buy", EVERY, TUMBLE), FED, BLOCKED, ENDED),
            of("hop-every-aggregate", select("buy", EVERY, HOP), FED, BLOCKED),
            of("session-every-aggregate", select("sym", EVERY, SESSION), FED, BLOCKED),
            of(
                    "tumble-no-key",
                    "SELECT " + FEW + " FROM trades GROUP BY TUMBLE(ts, INTERVAL '5' SECOND)",
                    FED,
                    BLOCKED),
            of("tumble-offset", select("qty", FEW, TUMBLE.replace("SECOND)", "SECOND, INTERVAL '3' SECOND)")), FED),
            of("hop-uneven", select("sym", FEW, HOP.replace("'15'", "'12'")), FED),
            of("hop-gaps", select("sym", FEW, HOP.replace("'15'", "'3'")), FED),
            of("cumulate", select("sym", FEW, HOP.replace("HOP", "CUMULATE")), FED, BLOCKED),
            of("composite-key", select("sym, qty, big, ratio, buy", FEW, HOP), FED),
            of("narrow-composite-key", select("qty, buy", FEW, HOP), FED),
            of("double-key", select("ratio", FEW, TUMBLE), FED),
            of("wide-decimal-key", select("big", FEW, TUMBLE), FED),
            of("group-window", """
                    SELECT sym, HOP_END(ts, INTERVAL '5' SECOND, INTERVAL '10' SECOND), SUM(price * qty) FROM trades
                    WHERE id % 5 <> 0 GROUP BY sym, HOP(ts, INTERVAL '5' SECOND, INTERVAL '10' SECOND)
                    HAVING COUNT(*) > 1""", FED, BLOCKED),
            of(
                    "rollup",
                    "SELECT sym, buy, SUM(id) FROM " + HOP + " GROUP BY window_start, window_end, ROLLUP (sym, buy)",
                    FED,
                    BLOCKED),
            of("assigned-rows", "SELECT id, sym, window_start FROM " + HOP + " WHERE qty >= 0", FED, BLOCKED),
            of(
                    "assigned-aggregate",
                    select("sym", "COUNT(*) FILTER (WHERE ts > window_start + INTERVAL '5' SECOND)", HOP),
                    FED,
                    BLOCKED),
            of("session-rows", "SELECT id, big, window_start, window_end FROM " + SESSION, FED, BLOCKED),
            of("cascade", BARS + """
                    SELECT sym, SUM(n), MAX(total) FROM bars
                    GROUP BY sym, HOP(rt, INTERVAL '4' SECOND, INTERVAL '12' SECOND)""", FED, BLOCKED, ENDED),
            of("top-aggregates", BARS + """
                    SELECT * FROM (
                      SELECT sym, window_end, total,
                        ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY total DESC, sym) place FROM bars)
                    WHERE place <= 2""", FED, BLOCKED, ENDED),
            of("top-rows", """
                    SELECT * FROM (
                      SELECT id, sym, big,
                        ROW_NUMBER() OVER (PARTITION BY window_start, window_end, buy ORDER BY price DESC, id) place
                      FROM %s)
                    WHERE place <= 3""".formatted(HOP), FED, BLOCKED),
            of("union-of-tables", """
                    SELECT sym, COUNT(*), SUM(id) FROM (SELECT sym, id, ts FROM bids UNION ALL SELECT sym, -2 * id, ts FROM asks)
                    GROUP BY sym, TUMBLE(ts, INTERVAL '5' SECOND)""", FED, BLOCKED, ENDED),
            of("union-of-one-table", """
                    SELECT sym, COUNT(*), SUM(id)
                    FROM (SELECT sym, id, ts FROM trades UNION ALL SELECT sym, id, ts FROM trades WHERE buy)
                    GROUP BY sym, TUMBLE(ts, INTERVAL '5' SECOND)""", FED, BLOCKED),
            of("shared-sink", """
                    INSERT INTO totals SELECT sym, SUM(id) FROM trades GROUP BY sym, TUMBLE(ts, INTERVAL '5' SECOND);
                    INSERT INTO totals SELECT sym, COUNT(*) FROM trades GROUP BY sym, SESSION(ts, INTERVAL '4' SECOND);
                    SELECT id FROM trades WHERE qty = 2""", FED, BLOCKED),
            of("order-by-time", "SELECT ts, id, sym FROM trades ORDER BY ts, id -- in order", FED, BLOCKED),
            of("limit", "SELECT id, sym FROM trades LIMIT 70 OFFSET 5 -- in order", FED, BLOCKED),
            of("batch-window", BATCH + select("sym", FEW, HOP), FED, ENDED),
            of(
                    "batch-sort",
                    BATCH + "SELECT sym, qty, SUM(id) s FROM trades GROUP BY sym, qty ORDER BY s, sym, qty -- in order",
                    FED,
                    ENDED),
            of("heartbeats", select("sym", FEW, HOP) + " -- with heartbeats", FED),
            of("lateness", LATENESS + select("sym", FEW, HOP), FED, BLOCKED),
            of("session-lateness", LATENESS + select("sym", FEW, SESSION), FED, BLOCKED),
            of("early", EARLY + select("sym", FEW, HOP), FED, BLOCKED),
            of("session-early", EARLY + select("sym", FEW, SESSION), FED),
            of(
                    "empty-windows",
                    "SET 'mullion.emit.empty-windows' = '6 s';\n"
                            + select("sym", FEW + ", CARRY_FORWARD(LAST_VALUE(price))", TUMBLE.replace("'10'", "'2'")),
                    FED,
                    BLOCKED),
            of("late-rows", LATE_ROWS + select("qty", "COUNT(*)", TUMBLE), FED, BLOCKED),
            of(
                    "max-jump",
                    LATE_ROWS + "SET 'mullion.watermark.max-jump' = '1 min';\n" + select("sym", FEW, HOP),
                    FED,
                    BLOCKED),
            of("follow-clock", "SET 'mullion.watermark.follow-clock-after' = '5 s';\n" + select("sym", FEW, HOP), FED),
            of("idle-timeout", """
                    SET 'table.exec.source.idle-timeout' = '15 s';
                    SELECT sym, COUNT(*), SUM(id) FROM (SELECT sym, id, ts FROM bids UNION ALL SELECT sym, id, ts FROM quiet)
                    GROUP BY sym, TUMBLE(ts, INTERVAL '10' SECOND)""", FED),
            of("processing-time", select("sym", FEW, HOP.replace("(ts)", "(pt)")), FED),
            of("time-zone-sessions", """
                    SET 'table.local-time-zone' = 'Asia/Kolkata';
                    SELECT sym, window_start, window_end, COUNT(*), FIRST_VALUE(id), LAST_VALUE(id)
                    FROM SESSION(TABLE london PARTITION BY sym, DESCRIPTOR(lt), INTERVAL '30' MINUTE)
                    GROUP BY sym, window_start, window_end""", FED),
            of("time-zone", """
                    SET 'table.local-time-zone' = 'Europe/London';
                    SELECT sym, window_start, window_end, COUNT(*), SUM(id)
                    FROM TUMBLE(TABLE london, DESCRIPTOR(lt), INTERVAL '30' MINUTE)
                    GROUP BY sym, window_start, window_end""", FED, BLOCKED));

    @Override
    public String toString() {
        return name;
    }

    private static StoredScript of(String name, String text, Moment... moments) {
        return new StoredScript(name, text, List.of(moments));
    }

    private static String select(String keys, String aggregates, String windows) {
        return "SELECT %s, window_start, window_end, %s FROM %s GROUP BY %1$s, window_start, window_end"
                .formatted(keys, aggregates, windows);
    }

    /** A user's aggregate function. */
    static final class AnyBits implements AggregateFunction {
        @Override
        public DataType resultType(List<DataType> arguments) {
            return DataType.BIGINT;
        }

        @Override
        public Aggregate aggregate(List<Field> arguments, List<DataType> types) {
            return new BitOr(arguments);
        }
    }

    private record BitOr(List<Field> inputs) implements Aggregate {
        @Override
        public String name() {
            return "bit or";
        }

        @Override
        public ValueType resultType() {
            return ValueType.LONG;
        }

        @Override
        public int words() {
            return 1;
        }

        @Override
        public void add(Cells cells, Events events, int from, int to) {
            for (int row = from; row < to; row++) {
                cells.setLong(
                        row,
                        0,
                        cells.getLong(row, 0)
                                | 1L << events.column(inputs.get(0)).getLong(row));
            }
        }

        @Override
        public void merge(Cells into, Cells from, int count) {
            for (int row = 0; row < count; row++) {
                into.setLong(row, 0, into.getLong(row, 0) | from.getLong(row, 0));
            }
        }

        @Override
        public void result(Cells cells, Column out, int from, int to) {
            for (int row = from; row < to; row++) {
                out.setLong(row, cells.getLong(row, 0));
            }
        }
    }
}
