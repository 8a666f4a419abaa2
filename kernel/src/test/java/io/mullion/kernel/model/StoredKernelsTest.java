package io.mullion.kernel.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.KernelStats;
import io.mullion.kernel.LeakCheck;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.loop.EventSource;
import io.mullion.kernel.loop.KernelPipeline;
import io.mullion.kernel.loop.ResultSink;
import io.mullion.kernel.model.StoredCase.Trait;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Snapshots that released code wrote resume to the rows of an undisturbed run, and of the model where it knows the
 * settings. A fixture is a zip of the snapshot's parts and of the rows delivered before it. Mend the code and never the
 * fixture. For a new format, raise {@link #FORMAT} and run with {@code -DaddFixtures=true}.
 */
@ExtendWith(LeakCheck.class)
class StoredKernelsTest {
    private static final int FORMAT = 2;
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/kernel/model/stored");
    private static final String DELIVERED = "delivered.txt";

    static Stream<Arguments> fixtures() {
        return IntStream.rangeClosed(1, FORMAT)
                .boxed()
                .flatMap(format -> StoredCase.ALL.stream().map(stored -> Arguments.of(format, stored)));
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void aStoredSnapshotResumesToTheRowsOfAnUndisturbedRun(int format, StoredCase stored) throws IOException {
        Path file = FIXTURES.resolve("v" + format + "-" + stored + ".zip");
        if (format == FORMAT && Boolean.getBoolean("addFixtures") && Files.notExists(file)) {
            save(stored, file);
        }
        try (Run whole = new Run(stored);
                Run resumed = new Run(stored);
                Run forgetful = new Run(stored)) {
            whole.finishFrom(0);
            load(file, resumed);
            int before = resumed.lines.size();
            resumed.finishFrom(stored.cut());
            forgetful.finishFrom(stored.cut());

            assertThat(outcome(stored, resumed.lines)).isEqualTo(outcome(stored, whole.lines));
            assertThat(resumed.totals()).isEqualTo(whole.totals());
            assertThat(resumed.kernel.stats().results()).isEqualTo(resumed.resultLines());
            assertThat(sorted(resumed.lines.subList(before, resumed.lines.size())))
                    .as("the snapshot matters")
                    .isNotEqualTo(sorted(forgetful.lines));
            if (stored.isModelled()) {
                Model model = new Model(stored.scenario());
                stored.events().forEach(model::take);
                model.end();
                ModelTest.assertSameRows(model.rows, whole.rows);
            }
        }
    }

    /** A restart moves the moments of early results, so only the table to which they add up can be compared. */
    private static List<String> outcome(StoredCase stored, List<String> lines) {
        if (!stored.has(Trait.EARLY)) {
            return sorted(lines);
        }
        List<String> table = new ArrayList<>();
        for (String line : lines) {
            String row = line.substring(line.indexOf(' '));
            if (line.startsWith("UPDATE_BEFORE") || line.startsWith("DELETE")) {
                assertThat(table.remove(row)).as("%s was delivered", row).isTrue();
            } else {
                table.add(row);
            }
        }
        return sorted(table);
    }

    private static List<String> sorted(List<String> lines) {
        return lines.stream().sorted().toList();
    }

    private static void save(StoredCase stored, Path file) throws IOException {
        try (Run run = new Run(stored)) {
            List<byte[]> parts = run.snapshotAtCut();
            Files.createDirectories(FIXTURES);
            try (ZipOutputStream zip =
                    new ZipOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW))) {
                zip.putNextEntry(new ZipEntry(DELIVERED));
                zip.write(String.join("\n", run.lines).getBytes(StandardCharsets.UTF_8));
                for (int part = 0; part < parts.size(); part++) {
                    zip.putNextEntry(new ZipEntry("part-" + part + ".mullion"));
                    zip.write(parts.get(part));
                }
            }
        }
    }

    private static void load(Path file, Run run) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                if (entry.getName().equals(DELIVERED)) {
                    new String(zip.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .forEach(run.lines::add);
                } else {
                    parts.add(zip.readAllBytes());
                }
            }
        }
        Collections.reverse(parts); // parts may be joined in any order
        parts.forEach(run::restore);
    }

    /** One life of a case's kernel, which is driven by hand or by a {@link KernelPipeline}. */
    private static final class Run implements AutoCloseable {
        final List<Row> rows = new ArrayList<>();
        /** The results, and the events that were set aside. */
        final List<String> lines = new ArrayList<>();

        final Kernel kernel;
        private final StoredCase stored;
        private final List<Event> events;
        private final Inputs inputs;
        private final List<Output> outputs;
        private final EventBatch batch;
        private final Source source = new Source();
        private final KernelPipeline pipeline;
        private long now;
        private int room = Integer.MAX_VALUE;
        private boolean refusesLate;

        Run(StoredCase stored) {
            this.stored = stored;
            events = stored.events();
            KernelBuilder builder = stored.builder()
                    .clock(() -> now)
                    .onLate((late, row, reason, watermark) ->
                            !refusesLate && lines.add(reason + " at " + late.time(row)));
            inputs = new Inputs(builder);
            outputs = stored.measures().stream()
                    .map(measure -> builder.aggregate(measure.aggregate().apply(inputs)))
                    .toList();
            kernel = builder.build();
            batch = kernel.newBatch(1);
            pipeline = stored.has(Trait.PIPELINE) ? new KernelPipeline(source, kernel, new Sink()) : null;
        }

        void finishFrom(int first) {
            if (pipeline != null) {
                source.next = source.restored ? source.next : first;
                pipeline.onStart();
                for (int cycles = 0; !pipeline.isFinished(); cycles++) {
                    pipeline.doWork();
                    assertThat(cycles).isLessThan(10_000);
                }
                return;
            }
            now = stored.clockAt(Math.max(0, first - 1));
            IntStream.range(first, events.size()).forEach(index -> take(index, true));
            kernel.endOfInput();
            assertThat(kernel.drain(this::onResult)).isTrue();
        }

        /** Leaves results due and undelivered, except where the state is split, which does not allow them. */
        List<byte[]> snapshotAtCut() {
            int count = stored.has(Trait.SPLIT) ? 3 : 1;
            List<ByteArrayOutputStream> streams =
                    Stream.generate(ByteArrayOutputStream::new).limit(count).toList();
            List<SnapshotWriter> writers =
                    streams.stream().map(SnapshotWriter::new).toList();
            if (pipeline != null) {
                stallPipeline();
                pipeline.snapshot(writers.get(0));
            } else {
                IntStream.range(0, stored.cut()).forEach(index -> take(index, count > 1 || index < stored.cut() - 1));
                kernel.snapshot(
                        (keys, row) -> keys.isNull(row)
                                ? 0
                                : Math.floorMod(
                                        keys.type() == ValueType.LONG ? keys.getLong(row) : keys.length(row), count),
                        writers);
            }
            writers.forEach(SnapshotWriter::finish);
            return streams.stream().map(ByteArrayOutputStream::toByteArray).toList();
        }

        void restore(byte[] part) {
            SnapshotReader in = new SnapshotReader(new ByteArrayInputStream(part));
            if (pipeline != null) {
                pipeline.restore(in);
            } else {
                kernel.restore(in);
            }
            in.finish();
        }

        List<Long> totals() {
            KernelStats stats = kernel.stats();
            return List.of(
                    stats.events(),
                    stats.lateEvents(),
                    stats.eventsAhead(),
                    stats.eventsInGaps(),
                    stats.worstLateness());
        }

        long resultLines() {
            return lines.stream()
                    .filter(line -> !line.startsWith("LATE") && !line.startsWith("AHEAD"))
                    .count();
        }

        @Override
        public void close() {
            kernel.close();
        }

        /** Ends with results that the sink has refused and, unless the input has ended, events that the kernel has. */
        private void stallPipeline() {
            pipeline.onStart();
            int stallAt = stored.has(Trait.ENDED) ? events.size() : 2 * Source.BURST;
            while (source.next < stallAt) {
                pipeline.doWork();
            }
            room = 1;
            refusesLate = true;
            IntStream.range(0, 10).forEach(cycle -> pipeline.doWork());
            assertThat(kernel.hasDue()).isTrue();
            assertThat(kernel.stats().events() < source.next).isNotEqualTo(stored.has(Trait.ENDED));
        }

        private void take(int index, boolean deliver) {
            now = stored.clockAt(index);
            assertThat(kernel.drain(this::onResult)).isTrue();
            inputs.add(batch, events.get(index));
            assertThat(deliver ? kernel.offer(batch, this::onResult) : kernel.offer(batch))
                    .isEqualTo(Kernel.ACCEPTED);
            if (stored.has(Trait.EXTERNAL) && index % 4 == 3) {
                kernel.advanceWatermark(events.get(index).time() - 4);
            }
            if (!deliver) {
                kernel.fire(1);
            }
        }

        private boolean onResult(Result result) {
            if (room == 0) {
                return false;
            }
            room--;
            Object key = stored.key() == null || result.isKeyNull()
                    ? null
                    : stored.key() == ValueType.LONG ? (Object) result.key() : result.keyText();
            List<Object> values = new ArrayList<>();
            for (int i = 0; i < outputs.size(); i++) {
                values.add(stored.measures().get(i).read(result, outputs.get(i)));
            }
            Row row = new Row(result.change(), key, result.start(), result.end(), values);
            rows.add(row);
            return lines.add(row.change() + " " + row.place() + " "
                    + values.stream().map(Run::withoutNoise).toList());
        }

        /** The last bits of a double depend on the order of merges, which a release may change. */
        private static Object withoutNoise(Object value) {
            return value instanceof Double real ? (Object) (Math.abs(real) < 1e-6 ? 0f : real.floatValue()) : value;
        }

        private final class Source implements EventSource {
            static final int BURST = 16;

            int next;
            boolean restored;

            @Override
            public int poll(EventBatch into) {
                int count = Math.min(BURST, events.size() - next);
                events.subList(next, next + count).forEach(event -> inputs.add(into, event));
                next += count;
                return count;
            }

            @Override
            public boolean isFinished() {
                return next == events.size();
            }

            @Override
            public void snapshot(SnapshotWriter out) {
                out.putLong(next);
            }

            @Override
            public void restore(SnapshotReader in) {
                next = in.getCount(events.size());
                restored = true;
            }
        }

        private final class Sink implements ResultSink {
            @Override
            public boolean onResult(Result result) {
                return Run.this.onResult(result);
            }

            @Override
            public void snapshot(SnapshotWriter out) {
                out.putLong(lines.size());
            }

            @Override
            public void restore(SnapshotReader in) {
                assertThat(in.getLong()).as("the sink's position").isEqualTo(lines.size());
            }
        }
    }
}
