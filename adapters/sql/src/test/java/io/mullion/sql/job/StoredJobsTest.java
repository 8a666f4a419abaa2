package io.mullion.sql.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.query.Summary;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.TableContext;
import io.mullion.query.type.Cells;
import io.mullion.query.type.RowBatch;
import io.mullion.sql.SqlSession;
import io.mullion.sql.job.StoredScript.Moment;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Snapshots of fed jobs that released code wrote resume to the rows of an undisturbed run. Each sink's position is the
 * rows that it had taken, so nothing here depends on how far a later runtime would have got. Mend the code and never
 * the fixture. For a new format, raise {@link #FORMAT} and run with {@code -DaddFixtures=true}.
 */
class StoredJobsTest {
    private static final int FORMAT = 2;
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/sql/job/stored");
    private static final int BURSTS = 40;
    private static final int CUT = 20;
    private static final String[] SYMBOLS = {null, "", "é東", "a symbol of twenty-four.", "long".repeat(10)};

    static Stream<Arguments> fixtures() {
        return IntStream.rangeClosed(1, FORMAT)
                .boxed()
                .flatMap(format -> StoredScript.ALL.stream()
                        .flatMap(script ->
                                script.moments().stream().map(moment -> Arguments.of(format, script, moment))));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aStoredJobResumesToTheRowsOfAnUndisturbedRun(int format, StoredScript script, Moment moment)
            throws IOException {
        Path file = FIXTURES.resolve("v" + format + "-" + script + "-" + moment + ".mullion.gz");
        if (format == FORMAT && Boolean.getBoolean("addFixtures") && Files.notExists(file)) {
            save(script, moment, file);
        }
        int next = moment == Moment.ENDED ? BURSTS : CUT;
        try (Run whole = new Run(script);
                Run resumed = new Run(script);
                Run forgetful = new Run(script);
                InputStream fixture = new GZIPInputStream(Files.newInputStream(file))) {
            whole.finishFrom(0);
            SnapshotReader in = new SnapshotReader(fixture);
            resumed.job.restore(in);
            in.finish();
            int before = resumed.rows.size();
            resumed.finishFrom(next);
            forgetful.finishFrom(next);

            assertThat(outcome(script, resumed.rows)).isEqualTo(outcome(script, whole.rows));
            assertThat(resumed.totals()).isEqualTo(whole.totals());
            assertThat(sorted(resumed.rows.subList(before, resumed.rows.size())))
                    .as("the snapshot matters")
                    .isNotEqualTo(sorted(forgetful.rows));
        }
    }

    /** A restart moves the moments of early results, so only the table to which they add up can be compared. */
    private static List<String> outcome(StoredScript script, List<String> rows) {
        if (script.text().contains("-- in order")) {
            return rows;
        } else if (!script.text().contains("early-fire")) {
            return sorted(rows);
        }
        List<String> table = new ArrayList<>();
        for (String change : rows) {
            String row = change.substring(change.indexOf(' '));
            if (change.startsWith("UPDATE_BEFORE") || change.startsWith("DELETE")) {
                assertThat(table.remove(row)).as("%s was delivered", row).isTrue();
            } else {
                table.add(row);
            }
        }
        return sorted(table);
    }

    private static List<String> sorted(List<String> rows) {
        return rows.stream().sorted().toList();
    }

    private static void save(StoredScript script, Moment moment, Path file) throws IOException {
        try (Run run = new Run(script)) {
            int bursts = moment == Moment.ENDED ? BURSTS : CUT;
            for (int burst = 0; burst < bursts; burst++) {
                if (moment == Moment.BLOCKED && burst == 6) {
                    run.room = 1;
                }
                run.feed(burst);
            }
            if (moment == Moment.ENDED) {
                run.job.drain();
                run.room = 1;
                run.end();
            }
            assertThat(run.refused).as("a sink has refused rows").isEqualTo(moment != Moment.FED);
            Files.createDirectories(FIXTURES);
            try (OutputStream bytes =
                    new GZIPOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
                SnapshotWriter out = new SnapshotWriter(bytes);
                run.job.snapshot(out);
                out.finish();
            }
        }
    }

    /** One life of a script's job. The input may never change, since the fixtures hold its first half. */
    private static final class Run implements AutoCloseable {
        final List<String> rows = new ArrayList<>();
        final Job job;
        int room = Integer.MAX_VALUE;
        boolean refused;

        private final StoredScript script;
        private final List<String> tables;
        private long nowMs;

        Run(StoredScript script) {
            this.script = script;
            tables = StoredScript.SOURCES.stream()
                    .filter(table -> script.text().matches("(?s).*(FROM|TABLE) " + table + "\\b.*"))
                    .toList();
            Job.Builder builder = SqlSession.create()
                    .set("table.local-time-zone", "UTC")
                    .function("any_bits", new StoredScript.AnyBits())
                    .prepare(StoredScript.TABLES + script.text())
                    .clock(() -> nowMs * 1_000_000)
                    .results(Recorder::new)
                    .sink("set_aside", Recorder::new)
                    .sink("totals", Recorder::new);
            tables.forEach(builder::feed);
            job = builder.build();
        }

        void finishFrom(int first) {
            nowMs = clockAt(Math.max(0, first - 1));
            job.drain();
            IntStream.range(first, BURSTS).forEach(this::feed);
            end();
            assertThat(job.isFinished()).isTrue();
        }

        /** Runs the job, moves the clock on, and leaves three new rows waiting in each feed. */
        void feed(int burst) {
            job.drain();
            nowMs = clockAt(burst);
            job.drain();
            for (String table : tables) {
                Feed feed = job.feed(table);
                if (table.equals("quiet") && burst != 0 && burst != CUT + 1) {
                    continue;
                }
                for (int i = 3 * burst; i < 3 * burst + 3; i++) {
                    add(feed, i, timeOf(table, i));
                }
                if (script.text().contains("-- with heartbeats")) {
                    feed.advanceWatermark(2_100L * burst + 2_500);
                }
            }
        }

        void end() {
            tables.forEach(table -> job.feed(table).end());
            job.drain();
        }

        List<Object> totals() {
            Summary summary = job.summary();
            // An idle timeout starts afresh at a restart, and so a late row may meet an earlier watermark.
            Object worst = script.text().contains("idle-timeout") ? "any" : summary.worstLateness();
            return List.of(summary.rowsIn(), summary.lateRows(), summary.rowsAhead(), worst);
        }

        @Override
        public void close() {
            job.close();
        }

        /** The clock leaps twice, which makes a silence before the snapshot and another after it. */
        private static long clockAt(int burst) {
            return 1_000L * burst + (burst >= 17 ? 12_000 : 0) + (burst >= 30 ? 12_000 : 0);
        }

        /** In trades, some rows are far behind. With a bound on jumps, one is ahead alone and two are held at the cut. */
        private long timeOf(String table, int i) {
            long ms = 700L * i - i * i % 13 * 100;
            if (table.equals("quiet")) {
                return i;
            } else if (script.text().contains("max-jump")) {
                ms += i == 20 ? 3_600_000 : i >= 55 ? 120_000 : 0;
            }
            return table.equals("trades") && i % 11 == 7 ? ms - 19_000 : ms;
        }

        private static void add(Feed feed, int i, long ms) {
            feed.row()
                    .setString(0, SYMBOLS[(i + i / 7) % SYMBOLS.length])
                    .setLong(1, i)
                    .set(2, i % 9 == 4 ? null : i % 4 - 1)
                    .set(3, i % 8 == 3 ? null : BigDecimal.valueOf(i * 37 % 11 * 125, 2))
                    .set(4, new BigDecimal("12345678901234567890.1234").multiply(BigDecimal.valueOf(i % 3 - 1)))
                    .setDouble(5, i % 7 / 4.0)
                    .setBoolean(6, i % 2 == 0)
                    .setLong(7, ms)
                    .setLong(8, ms)
                    .endRow();
        }

        private final class Recorder implements Sink {
            private final TableContext table;
            private final List<String> taken = new ArrayList<>();

            Recorder(TableContext table) {
                this.table = table;
            }

            @Override
            public int write(RowBatch batch, int from, int to) {
                int count = Math.min(room, to - from);
                room -= count;
                refused |= count < to - from;
                for (int row = from; row < from + count; row++) {
                    List<Object> values = new ArrayList<>();
                    for (int column = 0; column < table.schema().size(); column++) {
                        Object value = Cells.get(table.schema().type(column), batch.column(column), row);
                        // The last bits of a double depend on the order of merges, which a release may change.
                        values.add(
                                value instanceof Double real
                                        ? (Object) (Math.abs(real) < 1e-6 ? 0f : real.floatValue())
                                        : value);
                    }
                    record(batch.change(row) + " " + values);
                }
                return count;
            }

            @Override
            public boolean acceptsUpdates() {
                return true;
            }

            @Override
            public void snapshot(SnapshotWriter out) {
                out.putLong(taken.size());
                taken.forEach(out::putText);
            }

            @Override
            public void restore(SnapshotReader in) {
                for (long left = in.getLong(); left > 0; left--) {
                    record(in.getText());
                }
            }

            private void record(String row) {
                taken.add(row);
                rows.add(row);
            }
        }
    }
}
