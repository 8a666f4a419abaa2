package io.mullion.chronicle;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.loop.KernelPipeline;
import io.mullion.kernel.loop.Pipeline;
import io.mullion.kernel.snapshot.SnapshotStore;
import io.mullion.kernel.window.Window;
import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.sql.SqlSession;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A service that released code ran, and that was killed some results after its last snapshot, goes on with no gap and no
 * repeat. A fixture is a zip of its input queue, its output queue and its state folder, all written by that code. Mend the
 * code and never the fixture. For a new format, raise {@link #FORMAT} and run with {@code -DaddFixtures=true}.
 */
class StoredQueuesTest {
    private static final int FORMAT = 2;
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/chronicle/stored");
    private static final int SNAPSHOT_AT = 25;
    private static final int KILLED_AT = 37;
    private static final int TICKS = 61;
    private static final String TABLES = """
            CREATE TABLE ticks (
              id BIGINT, ts TIMESTAMP(3), size BIGINT, venue STRING, price DECIMAL(10, 2), WATERMARK FOR ts AS ts
            ) WITH ('connector' = 'chronicle', 'path' = '%1$s/in', 'format' = '%2$s');
            CREATE TABLE fed LIKE ticks;
            CREATE TABLE results (closed TIMESTAMP(3), id BIGINT, total BIGINT)
            WITH ('connector' = 'chronicle', 'path' = '%1$s/out', 'format' = '%2$s');
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    enum Service {
        SQL_WIRE,
        SQL_BINARY,
        KERNEL_BINARY
    }

    static Stream<Arguments> fixtures() {
        return IntStream.rangeClosed(1, FORMAT)
                .boxed()
                .flatMap(format -> Stream.of(Service.values()).map(service -> Arguments.of(format, service)));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void storedQueuesAndStateResumeToEachResultOnce(int format, Service service) throws IOException {
        Path file = FIXTURES.resolve(
                "v" + format + "-" + service.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".zip");
        if (format == FORMAT && Boolean.getBoolean("addFixtures") && Files.notExists(file)) {
            save(service, file);
        }
        Path home = unzip(file);
        assertThat(select(service, home, "id, size, venue, price FROM ticks"))
                .isEqualTo(IntStream.range(0, KILLED_AT)
                        .mapToObj(i -> "+I[" + i % 3 + ", " + i * i + ", " + venue(i) + ", " + i + ".25]")
                        .toList());
        assertThat(results(service, home)).containsExactlyInAnyOrderElementsOf(sumsOfWindowsClosedBy(KILLED_AT - 1));

        produce(service, home, KILLED_AT, TICKS);
        try (SnapshotStore store = SnapshotStore.open(home.resolve("state"));
                Pipeline pipeline = pipeline(service, home)) {
            assertThat(store.restore(pipeline::restore, warnings::add)).isTrue();
            pipeline.onStart();
            drain(pipeline);
        }

        assertThat(results(service, home)).containsExactlyInAnyOrderElementsOf(sumsOfWindowsClosedBy(TICKS - 1));
        assertThat(warnings).isEmpty();
    }

    /** Tick i comes at second i, with the key i % 3 and the size i * i. Windows last 20 seconds, and end every 10. */
    private static List<String> sumsOfWindowsClosedBy(int lastTick) {
        Map<String, Long> sums = new TreeMap<>();
        for (int end = 10; end <= lastTick; end += 10) {
            for (long i = Math.max(0, end - 20); i < end; i++) {
                sums.merge(end * 1_000 + " " + i % 3, i * i, Long::sum);
            }
        }
        return sums.entrySet().stream()
                .map(sum -> sum.getKey() + " " + sum.getValue())
                .toList();
    }

    private static String venue(int i) {
        return i % 4 == 0 ? null : "é" + i;
    }

    /** Reads the output with Chronicle's own tailer. */
    private static List<String> results(Service service, Path home) {
        return TestQueue.read(
                home.resolve("out"),
                wire -> service == Service.SQL_WIRE
                        ? wire.read("closed").int64() + " " + wire.read("id").int64() + " "
                                + wire.read("total").int64()
                        : wire.bytes().readLong() + " " + wire.bytes().readLong() + " "
                                + wire.bytes().readLong());
    }

    private List<String> select(Service service, Path home, String query) {
        List<String> rows = new ArrayList<>();
        plan(service, home, "SELECT " + query + " /*+ OPTIONS('scan.bounded.mode' = 'latest-offset') */")
                .onResult(row -> rows.add(row.toString()))
                .build()
                .run();
        return rows;
    }

    private void produce(Service service, Path home, int from, int to) {
        try (Job job = plan(service, home, "INSERT INTO ticks SELECT * FROM fed")
                .feed("fed")
                .build()) {
            Feed feed = job.feed("fed");
            for (int i = from; i < to; i++) {
                feed.row()
                        .setLong(0, i % 3)
                        .setLong(1, i * 1_000L)
                        .setLong(2, (long) i * i)
                        .setString(3, venue(i))
                        .setLong(4, i * 100L + 25)
                        .endRow();
            }
            feed.end();
            job.drain();
        }
    }

    private Job.Builder plan(Service service, Path home, String statement) {
        return SqlSession.create()
                .prepare(TABLES.formatted(home, service == Service.SQL_WIRE ? "wire" : "binary") + statement)
                .warnings(warnings::add);
    }

    private Pipeline pipeline(Service service, Path home) {
        if (service != Service.KERNEL_BINARY) {
            return plan(service, home, """
                    INSERT INTO results SELECT window_end, id, SUM(size)
                    FROM HOP(TABLE ticks, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)
                    GROUP BY id, window_start, window_end""").build();
        }
        KernelBuilder builder = Kernel.builder(Window.hopping(20_000, 10_000)).key(ValueType.LONG);
        Field size = builder.field("size", ValueType.LONG);
        Output total = builder.aggregate(Aggregates.sum(size));
        ChronicleSource source = ChronicleSource.binary(
                        home.resolve("in"),
                        (tick, events) ->
                                events.add(tick.getLong(0), tick.getLong(8)).set(size, tick.getLong(16)))
                .build();
        ChronicleSink sink = ChronicleSink.builder(
                        home.resolve("out"),
                        (result, wire) -> wire.bytes()
                                .writeLong(result.end())
                                .writeLong(result.key())
                                .writeLong(result.getLong(total)))
                .build();
        return new KernelPipeline(source, builder.build(), sink);
    }

    private static void drain(Pipeline pipeline) {
        for (int idle = 0; idle < 10; ) {
            idle = pipeline.doWork() > 0 ? 0 : idle + 1;
        }
    }

    private void save(Service service, Path file) throws IOException {
        Path home = folder.resolve("saved");
        produce(service, home, 0, SNAPSHOT_AT);
        try (SnapshotStore store = SnapshotStore.open(home.resolve("state"));
                Pipeline pipeline = pipeline(service, home)) {
            pipeline.onStart();
            drain(pipeline);
            store.save(pipeline::snapshot);
            produce(service, home, SNAPSHOT_AT, KILLED_AT);
            drain(pipeline);
        }
        Files.createDirectories(FIXTURES);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW));
                Stream<Path> files = Files.walk(home)) {
            for (Path part : files.filter(Files::isRegularFile).sorted().toList()) {
                // A queue's file is mostly the zeros at its end. They are left out, and the comment has the length.
                byte[] bytes = Files.readAllBytes(part);
                int used = bytes.length;
                while (used > 0 && bytes[used - 1] == 0) {
                    used--;
                }
                ZipEntry entry = new ZipEntry(home.relativize(part).toString().replace('\\', '/'));
                entry.setComment(Integer.toString(bytes.length));
                zip.putNextEntry(entry);
                zip.write(Arrays.copyOf(bytes, used));
            }
        }
    }

    private Path unzip(Path file) throws IOException {
        Path home = folder.resolve("stored");
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                Path part = home.resolve(entry.getName());
                Files.createDirectories(part.getParent());
                try (InputStream in = zip.getInputStream(entry);
                        RandomAccessFile out = new RandomAccessFile(part.toFile(), "rw")) {
                    out.write(in.readAllBytes());
                    out.setLength(Long.parseLong(entry.getComment()));
                }
            }
        }
        return home;
    }
}
