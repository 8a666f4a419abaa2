package io.mullion.dsl;

import static io.mullion.dsl.Expressions.$;
import static io.mullion.dsl.Expressions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.Job;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Snapshots of DSL programs that released code wrote resume to the rows of an undisturbed run. A fixture is a zip of the
 * snapshot and of the rows delivered before it. Mend the code, and never a fixture, a program or the input. For a new
 * format, raise {@link #FORMAT} and run with {@code -DaddFixtures=true}.
 */
class StoredProgramsTest {
    private static final int FORMAT = 2;
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/dsl/stored");
    private static final String VALUES =
            "id, n.count, n.sum, level.avg, n.lastValue, n.count.distinct, weighted(level, n)";
    private static final String[] IDS = {null, "a", "a sensor of twenty-four.", "long".repeat(10)};
    private static final int READINGS = 80;
    private static final int CUT = 43;

    record Reading(String id, long ms, Integer n, double level) {}

    enum Program {
        TUMBLE(table -> grouped(table, Tumble.over("10.seconds").on("rt").as("w"), ", w.start")),
        SLIDE(table -> grouped(
                table, Slide.over("12.seconds").every("5.seconds").on("rt").as("w"), ", w.end")),
        SESSION(table -> grouped(table, Session.withGap("4.seconds").on("rt").as("w"), ", w.start, w.end")),
        TUMBLING_ROWS(table -> grouped(table, Tumble.over("4.rows").on("pt").as("w"), "")),
        SLIDING_ROWS(table ->
                grouped(table, Slide.over("5.rows").every("2.rows").on("pt").as("w"), "")),
        PROCESSING_TIME(
                table -> grouped(table, Tumble.over("10.seconds").on("pt").as("w"), ", w.start")),
        TYPED_NO_KEY(table -> table.filter($("n").isGreater(0))
                .window(Tumble.over(lit(10).seconds()).on($("rt")).as("w"))
                .groupBy($("w"))
                .select($("n").sum(), $("level").max(), $("w").end())),
        CASCADE(table -> table.window(Tumble.over("4.seconds").on("rt").as("w"))
                .groupBy("w, id")
                .select("id, n.sum as total, w.rowtime as t")
                .window(Tumble.over("16.seconds").on("t").as("v"))
                .groupBy("v, id")
                .select("id, total.max, total.sum, v.end")),
        UNION(table -> TUMBLE.query.apply(table.unionAll(table.filter("n > 1")))),
        LATENESS(SESSION.query, Map.of("table.exec.emit.allow-lateness", "20 s")),
        EMPTY_WINDOWS(
                table -> grouped(table, Tumble.over("2.seconds").on("rt").as("w"), ", w.end, level.max.carryForward"),
                Map.of("mullion.emit.empty-windows", "6 s")),
        /** Reads a collection, so the snapshot has a position in it. */
        COLLECTION(table -> grouped(table, Tumble.over("3.minutes").on("rt").as("w"), ", w.start"));

        private final UnaryOperator<Table> query;
        private final Map<String, String> settings;

        Program(UnaryOperator<Table> query) {
            this(query, Map.of());
        }

        Program(UnaryOperator<Table> query, Map<String, String> settings) {
            this.query = query;
            this.settings = settings;
        }

        private static Table grouped(Table table, GroupWindow window, String more) {
            return table.window(window).groupBy("w, id").select(VALUES + more);
        }
    }

    /** A user's aggregate. Snapshots hold the name of its class. */
    public static final class Weighted extends AggregateFunction<Double, Tuple2<Double, Long>> {
        @Override
        public Tuple2<Double, Long> createAccumulator() {
            return Tuple2.of(0.0, 0L);
        }

        public void accumulate(Tuple2<Double, Long> sums, double value, int weight) {
            sums.f0 += value * weight;
            sums.f1 += weight;
        }

        public void merge(Tuple2<Double, Long> sums, Iterable<Tuple2<Double, Long>> others) {
            for (Tuple2<Double, Long> other : others) {
                sums.f0 += other.f0;
                sums.f1 += other.f1;
            }
        }

        @Override
        public Double getValue(Tuple2<Double, Long> sums) {
            return sums.f1 == 0 ? null : sums.f0 / sums.f1;
        }
    }

    static Stream<Arguments> fixtures() {
        return IntStream.rangeClosed(1, FORMAT)
                .boxed()
                .flatMap(format -> Stream.of(Program.values()).map(program -> Arguments.of(format, program)));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aStoredProgramResumesToTheRowsOfAnUndisturbedRun(int format, Program program) throws IOException {
        Path file = FIXTURES.resolve(
                "v" + format + "-" + program.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".zip");
        if (format == FORMAT && Boolean.getBoolean("addFixtures") && Files.notExists(file)) {
            save(program, file);
        }
        try (Run whole = new Run(program);
                Run resumed = new Run(program);
                Run forgetful = new Run(program);
                ZipFile zip = new ZipFile(file.toFile())) {
            SnapshotReader in = new SnapshotReader(new ByteArrayInputStream(read(zip, "job.mullion")));
            resumed.job.restore(in);
            in.finish();
            List<String> after = resumed.finishFrom(CUT);
            Stream<String> before = new String(read(zip, "delivered.txt"), StandardCharsets.UTF_8).lines();

            assertThat(Stream.concat(before, after.stream()).sorted().toList()).isEqualTo(whole.finishFrom(0));
            assertThat(resumed.job.summary().rowsIn())
                    .isEqualTo(whole.job.summary().rowsIn());
            assertThat(after).as("the snapshot matters").isNotEqualTo(forgetful.finishFrom(CUT));
        }
    }

    private static byte[] read(ZipFile zip, String name) throws IOException {
        return zip.getInputStream(zip.getEntry(name)).readAllBytes();
    }

    private static void save(Program program, Path file) throws IOException {
        try (Run run = new Run(program)) {
            if (program == Program.COLLECTION) {
                while (run.rows.isEmpty()) {
                    run.job.doWork();
                }
                assertThat(run.job.summary().rowsIn()).isLessThan(3_000);
            } else {
                run.push(0, CUT);
            }
            Files.createDirectories(FIXTURES);
            try (ZipOutputStream zip =
                    new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
                zip.putNextEntry(new ZipEntry("delivered.txt"));
                zip.write(String.join("\n", run.rows).getBytes(StandardCharsets.UTF_8));
                zip.putNextEntry(new ZipEntry("job.mullion"));
                SnapshotWriter out = new SnapshotWriter(zip);
                run.job.snapshot(out);
                out.finish();
            }
        }
    }

    /** Levels are quarters, so their sums are exact in any order. Every eleventh reading is far behind. */
    private static Reading reading(int i) {
        long ms = 800L * i - i * i % 13 * 100 - (i % 11 == 2 ? 15_000 : 0);
        return new Reading(IDS[(i + i / 5) % IDS.length], ms, i % 7 == 3 ? null : i % 5, i % 9 / 4.0);
    }

    /** One life of a program's job. */
    private static final class Run implements AutoCloseable {
        final List<String> rows = new ArrayList<>();
        final Job job;
        private final StreamHandle<Reading> handle = StreamHandle.of(Reading.class);
        private long nowNs;

        Run(Program program) {
            TableEnvironment tables = TableEnvironment.create();
            tables.getConfig().set("table.local-time-zone", "UTC");
            tables.getConfig().setClock(() -> nowNs);
            program.settings.forEach(tables.getConfig()::set);
            tables.createTemporarySystemFunction("weighted", new Weighted());
            DataStream<Reading> readings = program == Program.COLLECTION
                    ? DataStream.fromIterable(IntStream.range(0, 3_000)
                            .mapToObj(StoredProgramsTest::reading)
                            .toList())
                    : handle.stream();
            Table table = tables.fromDataStream(
                    readings.withTimestamps(Reading::ms, Duration.ofSeconds(2)),
                    "id, n, level, rt.rowtime, pt.proctime");
            tables.toChangelogStream(program.query.apply(table)).addSink(row -> rows.add(row.toString()));
            job = tables.createJob();
        }

        void push(int from, int to) {
            for (int i = from; i < to; i++) {
                nowNs = i * 800_000_000L;
                handle.push(reading(i));
                job.drain();
            }
        }

        List<String> finishFrom(int first) {
            push(first, READINGS);
            handle.close();
            job.drain();
            assertThat(job.isFinished()).isTrue();
            return rows.stream().sorted().toList();
        }

        @Override
        public void close() {
            job.close();
        }
    }
}
