package io.mullion.sql.time;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import io.mullion.query.Job;
import io.mullion.query.Summary;
import io.mullion.query.connector.Source;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.RowWriter;
import io.mullion.sql.SqlSession;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Map;

/** Feeds a table with one partition, and polls one with several. */
final class SqlCounter extends Counter {
    private Job job;
    private Partitions source;

    SqlCounter(Setup setup) {
        super(setup);
        build();
    }

    private void build() {
        SqlSession session = SqlSession.create()
                .set("table.local-time-zone", setup.zone.getId().replace("Z", "UTC"));
        Map.of(
                        "mullion.watermark.max-jump", setup.maxJump,
                        "mullion.watermark.follow-clock-after", setup.followClockAfter,
                        "table.exec.source.idle-timeout", setup.idleTimeout,
                        "mullion.watermark.per-key.max-lag", setup.maxLag,
                        "mullion.emit.empty-windows", setup.emptyWindows)
                .forEach((key, length) -> session.set(key, length + " ms"));
        Job.Builder builder = session.prepare("""
                        CREATE TABLE t (k BIGINT, ts TIMESTAMP_LTZ(3), pt AS PROCTIME(), WATERMARK FOR ts AS ts - %s)
                        WITH ('connector' = 'none');
                        SELECT k, window_start, window_end, COUNT(*) FROM TABLE(%s) GROUP BY k, window_start, window_end
                        """.formatted(interval(setup.delay), windows()))
                .clock(() -> now * 1_000_000)
                .onResult(row -> deliver(row.getLong(0), row.getLong(1), row.getLong(2), row.getLong(3)));
        source = setup.partitions == 1 ? null : new Partitions();
        job = (source == null ? builder.feed("t") : builder.source("t", table -> source)).build();
    }

    private String windows() {
        Window window = setup.window;
        String time = setup.processingTime ? ", DESCRIPTOR(pt), " : ", DESCRIPTOR(ts), ";
        String both = interval(window.slide()) + ", " + interval(window.size()) + ")";
        return switch (window.kind()) {
            case SESSION -> "SESSION(TABLE t PARTITION BY k" + time + interval(window.size()) + ")";
            case CUMULATING -> "CUMULATE(TABLE t" + time + both;
            default ->
                window.size() == window.slide()
                        ? "TUMBLE(TABLE t" + time + interval(window.size()) + ")"
                        : "HOP(TABLE t" + time + both;
        };
    }

    private static String interval(long ms) {
        return "INTERVAL '%d.%03d' SECOND(6, 3)".formatted(ms / 1_000, ms % 1_000);
    }

    @Override
    void event(int partition, long key, long time) {
        if (source == null) {
            job.feed("t").row().setLong(0, key).setLong(1, time).endRow();
        } else {
            source.partition = partition;
            source.waiting = new long[] {key, time};
        }
        poll();
    }

    @Override
    void heartbeat(long watermark) {
        if (source == null) {
            job.feed("t").advanceWatermark(watermark);
        } else {
            source.watermark = Math.max(source.watermark, watermark);
        }
        poll();
    }

    @Override
    void poll() {
        job.drain();
    }

    @Override
    void restart(long downTime) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SnapshotWriter out = new SnapshotWriter(bytes);
        job.snapshot(out);
        out.finish();
        job.close();
        now += downTime;
        build();
        job.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
        poll();
    }

    @Override
    void end() {
        if (source == null) {
            job.feed("t").end();
        } else {
            source.ended = true;
        }
        poll();
    }

    @Override
    SetAside setAside() {
        Summary summary = job.summary();
        return new SetAside(summary.lateRows(), summary.partlyLateRows(), summary.rowsAhead());
    }

    Summary summary() {
        return job.summary();
    }

    @Override
    public void close() {
        job.close();
    }

    private final class Partitions implements Source {
        long[] waiting;
        int partition;
        long watermark = Long.MIN_VALUE;
        boolean ended;

        @Override
        public int poll(RowBatch batch) {
            if (waiting == null) {
                return ended ? END : 0;
            }
            new RowWriter(batch).setLong(0, waiting[0]).setLong(1, waiting[1]).endRow();
            waiting = null;
            return 1;
        }

        @Override
        public int partitions() {
            return setup.partitions;
        }

        @Override
        public int partition() {
            return partition;
        }

        @Override
        public long watermark() {
            return watermark;
        }
    }
}
