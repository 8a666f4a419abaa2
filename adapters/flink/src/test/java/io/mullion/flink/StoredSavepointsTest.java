package io.mullion.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.Window;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.flink.api.common.JobID;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Savepoints of two subtasks that released code wrote restore to three, and give the rows of an undisturbed run. A fixture
 * is a zip of the savepoint and of the rows delivered before it. Mend the code, and never a fixture or what it rests on:
 * the operators here, {@link Shape}, {@link Tape} and {@link Trade#sample}. For a new format, raise {@link #FORMAT} and
 * run with {@code -DaddFixtures=true}.
 */
@ExtendWith(Cluster.class)
@Timeout(120)
class StoredSavepointsTest {
    private static final int FORMAT = 2;
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/flink/stored");
    private static final String DELIVERED = "delivered.txt";
    private static final int TRADES = 400;
    private static final int PAUSE = 213;
    private static final String KEY_GROUPS = "pipeline.max-parallelism=4";
    private static final String CUMULATE = """
            SET 'table.local-time-zone' = 'Asia/Kolkata';
            SELECT CHAR_LENGTH(symbol), account > 0, window_end, COUNT(DISTINCT symbol), MAX_BY(symbol, size)
            FROM CUMULATE(TABLE trades, DESCRIPTOR(t), INTERVAL '1' SECOND, INTERVAL '4' SECOND)
            GROUP BY CHAR_LENGTH(symbol), account > 0, window_start, window_end""";
    private static final String LATENESS = """
            SET 'table.exec.emit.allow-lateness' = '5 s';
            SELECT account % 3, window_end, SUM(size) FROM TUMBLE(TABLE trades, DESCRIPTOR(t), INTERVAL '0.5' SECOND)
            GROUP BY account % 3, window_start, window_end""";

    @TempDir
    Path folder;

    enum Form {
        KERNEL,
        SQL
    }

    static Stream<Arguments> fixtures() {
        return IntStream.rangeClosed(1, FORMAT)
                .boxed()
                .flatMap(format -> Stream.of(Form.values()).map(form -> Arguments.of(format, form)));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aStoredSavepointResumesToTheRowsOfAnUndisturbedRun(int format, Form form) throws Exception {
        Path file = FIXTURES.resolve("v" + format + "-" + form.name().toLowerCase(Locale.ROOT) + ".zip");
        if (format == FORMAT && Boolean.getBoolean("addFixtures") && Files.notExists(file)) {
            save(form, file);
        }
        Path savepoint = unzip(file);
        List<String> rows = new ArrayList<>(Files.readAllLines(savepoint.resolve(DELIVERED)));
        StreamExecutionEnvironment resumed =
                Cluster.environment(3, KEY_GROUPS, "execution.state-recovery.path=" + savepoint.toUri());
        Queue<String> after = results(form, Tape.of(TRADES).in(resumed));
        Cluster.run(resumed);
        assertThat(Tape.STARTED_AT).hasValue(PAUSE);
        rows.addAll(after);

        StreamExecutionEnvironment whole = Cluster.environment(1);
        DataStream<Trade> trades = Tape.of(TRADES).in(whole);
        Queue<String> undisturbed = results(form, trades);
        Queue<String> flinks = Seen.of(union(Stream.of(Shape.values()).map(shape -> shape.flink(trades))));
        Cluster.run(whole);

        assertThat(Seen.sorted(rows)).isEqualTo(Seen.sorted(undisturbed));
        assertThat(rows).containsAll(flinks);
    }

    private static Queue<String> results(Form form, DataStream<Trade> trades) {
        Function<Shape, DataStream<?>> shaped = shape -> form == Form.SQL ? shape.sql(trades) : shape.kernel(trades);
        Stream<DataStream<?>> others = form == Form.SQL
                ? Stream.of(
                        sql(trades, CUMULATE).uid("cumulate"),
                        sql(trades, LATENESS).uid("lateness"))
                : Stream.of(
                        MullionWindows.over(trades)
                                .kernel(StoredSavepointsTest::longKey, new Sizes<>(true))
                                .returns(Types.STRING)
                                .uid("rows"),
                        MullionWindows.over(trades)
                                .kernel(StoredSavepointsTest::intKey, new Sizes<>(false))
                                .returns(Types.STRING)
                                .uid("lateness"));
        return Seen.of(union(Stream.concat(Stream.of(Shape.values()).map(shaped), others)));
    }

    private static Long longKey(Trade trade) {
        return trade.account() % 3;
    }

    private static Integer intKey(Trade trade) {
        return (int) trade.account() % 3;
    }

    private static SingleOutputStreamOperator<?> sql(DataStream<Trade> trades, String query) {
        return MullionWindows.over(trades).sql(Shape.TABLE + query);
    }

    private static DataStream<String> union(Stream<DataStream<?>> streams) {
        return streams.map(stream -> Seen.stamped(stream))
                .reduce((one, other) -> one.union(other))
                .orElseThrow();
    }

    private void save(Form form, Path file) throws Exception {
        StreamExecutionEnvironment environment = Cluster.environment(2, KEY_GROUPS);
        Queue<String> before = results(form, Tape.of(TRADES).stoppingAt(PAUSE).in(environment));
        JobID job = Cluster.submit(environment);
        Tape.PAUSED.acquire();
        Path savepoint = Path.of(URI.create(Cluster.stop(job, folder, false)));
        Files.write(savepoint.resolve(DELIVERED), Seen.sorted(before));
        Files.createDirectories(FIXTURES);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW));
                Stream<Path> parts = Files.list(savepoint)) {
            for (Path part : parts.sorted().toList()) {
                zip.putNextEntry(new ZipEntry(part.getFileName().toString()));
                Files.copy(part, zip);
            }
        }
    }

    private Path unzip(Path file) throws IOException {
        Path savepoint = Files.createDirectory(folder.resolve("stored"));
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Files.copy(zip, savepoint.resolve(entry.getName()));
            }
        }
        return savepoint;
    }

    /** Sums over sliding counts of rows, or over uneven hopping windows with allowed lateness. */
    private static final class Sizes<K> implements KernelDefinition<Trade, K, String> {
        private final boolean countsRows;
        private transient Field size;
        private transient Output sum;
        private transient Output last;

        Sizes(boolean countsRows) {
            this.countsRows = countsRows;
        }

        @Override
        public Window window() {
            return countsRows ? Window.slidingRows(20, 8) : Window.hopping(1_200, 500);
        }

        @Override
        public void define(KernelBuilder kernel) {
            size = kernel.field("size", ValueType.LONG);
            sum = kernel.aggregate(Aggregates.sum(size));
            last = kernel.aggregate(Aggregates.last(size));
            kernel.allowedLateness(countsRows ? 0 : 5_000);
        }

        @Override
        public void write(Trade trade, EventBatch event) {
            event.set(size, trade.size());
        }

        @Override
        public String read(K key, Result result) {
            return result.change() + " " + key + " " + result.getLong(sum) + " " + result.getLong(last);
        }
    }
}
