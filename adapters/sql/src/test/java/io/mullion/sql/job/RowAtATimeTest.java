package io.mullion.sql.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.query.Summary;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A row and a drain at a time go straight to their window, and must give what bursts give through the operators. */
class RowAtATimeTest {
    private static final String TABLE = """
            CREATE TABLE trades (sym STRING, price DOUBLE, qty BIGINT, ts TIMESTAMP_LTZ(3)%s,
              WATERMARK FOR ts AS ts - INTERVAL '0.2' SECOND) WITH ('connector' = 'none');
            """;
    private static final String BY_SECOND = " FROM trades GROUP BY sym, TUMBLE(ts, INTERVAL '1' SECOND)";
    private static final String BARS = "SELECT sym, MIN_BY(price, ts), MAX(price), SUM(price), SUM(qty)" + BY_SECOND;
    private static final List<String> SYMBOLS =
            IntStream.range(0, 12).mapToObj(i -> "é".repeat(2 * i) + i).toList();
    private static final List<PreparedKey> PREPARED =
            SYMBOLS.stream().map(PreparedKey::of).toList();

    @ParameterizedTest
    @ValueSource(
            strings = {
                BARS,
                "SET 'table.local-time-zone' = 'Asia/Kathmandu';" + BARS,
                "SET 'mullion.watermark.max-jump' = '1 min';" + BARS,
                "SET 'table.exec.emit.allow-lateness' = '1 s';" + BARS,
                "SET 'table.exec.source.idle-timeout' = '1 h';" + BARS,
                "SELECT sym, SUM(price * qty), COUNT(*) FILTER (WHERE qty > 4), COUNT(DISTINCT qty)" + BY_SECOND,
                "SELECT qty, MAX(sym), COUNT(*) FROM trades WHERE price > 0 GROUP BY qty, TUMBLE(ts, INTERVAL '1' SECOND)",
                "SELECT sym, qty, SUM(price) FROM trades GROUP BY sym, qty, HOP(ts, INTERVAL '1' SECOND, INTERVAL '3' SECOND)",
                "SELECT qty, SUM(price) FROM trades GROUP BY qty, SESSION(ts, INTERVAL '0.1' SECOND)",
                "SELECT MAX(price) FROM trades GROUP BY TUMBLE(ts, INTERVAL '1' SECOND)",
                "SELECT sym, MAX(n) FROM (SELECT sym, COUNT(*) n, TUMBLE_ROWTIME(ts, INTERVAL '1' SECOND) t" + BY_SECOND
                        + ") GROUP BY sym, TUMBLE(t, INTERVAL '2' SECOND)",
                "SELECT * FROM (SELECT sym, price, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY price) r"
                        + " FROM TABLE(TUMBLE(TABLE trades, DESCRIPTOR(ts), INTERVAL '1' SECOND))) WHERE r <= 2"
            })
    void givesTheRowsOfBurstsAndGivesThemAsSoon(String query) {
        for (String computed : List.of("", ", twice AS qty * 2")) {
            String script = TABLE.formatted(computed) + query;
            List<String> inBursts = play(script, 97, false);
            assertThat(inBursts).hasSizeGreaterThan(40);
            assertThat(play(script, 1, false)).isEqualTo(inBursts);
            assertThat(play(script, 1, true)).as("across restores").isEqualTo(inBursts);
        }
    }

    @Test
    void aBadRowStopsTheDrainThatFollowsItAndIsNamed() {
        try (Job job = Desk.plan(TABLE.formatted("") + "SELECT sym, SUM(10 / qty)" + BY_SECOND)
                .feed("trades")
                .onResult(row -> {})
                .build()) {
            for (int i = 1; i <= 40; i++) {
                job.feed("trades")
                        .row()
                        .setString(0, "A")
                        .setLong(2, 1)
                        .setLong(3, i)
                        .endRow();
                job.drain();
            }
            job.feed("trades")
                    .row()
                    .setString(0, "A")
                    .setLong(2, 0)
                    .setLong(3, 41)
                    .endRow();
            assertThatThrownBy(job::drain).isInstanceOf(DataException.class).hasMessageContaining("row 41 of trades");
        }
    }

    @Test
    void allocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] results = {0};
        try (Job job = Desk.plan(TABLE.formatted("") + BARS)
                .feed("trades")
                .onResult(row -> results[0]++)
                .build()) {
            Feed feed = job.feed("trades");
            long allocated = Long.MAX_VALUE;
            long time = 0;
            for (int round = 0; round < 20 && allocated > 0; round++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int i = 0; i < 30_000; i++) {
                    feed.row()
                            .setString(0, SYMBOLS.get(i % 12))
                            .setDouble(1, i)
                            .setLong(2, 1)
                            .setLong(3, time++)
                            .endRow();
                    job.drain();
                }
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).isZero();
            assertThat(results[0]).isGreaterThan(300);
        }
    }

    /** Returns the results, the late rows, how many of each there were at every 97th row, and the totals. */
    private static List<String> play(String script, int burst, boolean restores) {
        List<String> results = new ArrayList<>();
        List<String> others = new ArrayList<>();
        List<String> late = new ArrayList<>();
        Job job = start(script, results, late);
        Random random = new Random(1);
        for (int i = 1; i <= 3_000; i++) {
            long time = 4L * i - random.nextInt(random.nextInt(40) == 0 ? 3_000 : 150);
            time += i == 1_500 && script.contains("max-jump") ? 86_400_000 : 0;
            trade(job.feed("trades").row(), random, time);
            if (i % 611 == 0) {
                job.feed("trades").advanceWatermark(4L * i + 300);
            }
            if (i % burst == 0) {
                job.drain();
            }
            if (i % 97 == 0) {
                others.add(results.size() + " results and " + late.size() + " late after "
                        + job.summary().rowsIn());
            }
            if (restores && i % 333 == 0) {
                job = restart(job, start(script, results, late));
            }
        }
        job.feed("trades").end();
        Summary summary = job.run();
        others.add(List.of(summary.rowsIn(), summary.rowsOut(), summary.lateRows(), summary.worstLateness())
                .toString());
        results.addAll(late);
        results.addAll(others);
        return results;
    }

    private static void trade(RowWriter row, Random random, long time) {
        int symbol = random.nextInt(SYMBOLS.size());
        byte[] bytes = SYMBOLS.get(symbol).getBytes(StandardCharsets.UTF_8);
        switch (time % 4_000 < 2_000 ? 0 : random.nextInt(4)) {
            case 0 -> row.setString(0, SYMBOLS.get(symbol));
            case 1 -> row.setKey(0, PREPARED.get(symbol));
            case 2 -> row.setBytes(0, bytes, 0, bytes.length);
            default -> row.setNull(0);
        }
        if (random.nextInt(300) > 0) {
            row.setDouble(1, random.nextGaussian());
        }
        row.setLong(2, random.nextInt(9)).setLong(3, time).endRow();
    }

    private static Job start(String script, List<String> results, List<String> late) {
        return Desk.plan(script)
                .feed("trades")
                .clock(() -> 0)
                .onResult(row -> results.add(row.toString()))
                .onLate(row -> late.add(row.toString()))
                .build();
    }

    private static Job restart(Job old, Job fresh) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SnapshotWriter out = new SnapshotWriter(bytes);
        old.snapshot(out);
        out.finish();
        old.close();
        fresh.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
        return fresh;
    }
}
