package io.mullion.chronicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.chronicle.internal.table.ChronicleConnector;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.loop.EventLoop;
import io.mullion.kernel.loop.KernelPipeline;
import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.window.Window;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.type.RowBatch;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restart knows its own queues, and its own messages in them. */
class OwnQueueTest {
    private static final String[] BOUNDED = {"scan.bounded.mode", "latest-offset"};

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void anotherWritersEqualRowsAreNotTakenForRepeats() {
        Path out = folder.resolve("out");
        byte[] snapshot = life(out, null, 1, 1, 2);
        life(out, null, 0, 3, 4);
        life(out, snapshot, 0, 2, 3, 4, 5);
        assertThat(written(out)).containsExactly(1L, 2L, 3L, 4L, 3L, 4L, 5L);
        assertThat(warnings).isEmpty();
    }

    @Test
    void threeSinksShareAQueueWithNoLossNoRepeatAndNoWarning() {
        Path out = folder.resolve("out");
        List<byte[]> snapshots = new ArrayList<>();
        try (Sink a = sink(out);
                Sink b = sink(out);
                Sink c = sink(out)) {
            for (Sink sink : List.of(a, b, c)) {
                sink.open();
                snapshots.add(Tables.snapshot(sink::snapshot));
            }
            for (Sink sink : List.of(a, b, c)) {
                Tables.write(sink, Tables.NUMBERS, 1L);
            }
            Tables.write(b, Tables.NUMBERS, 2L);
        }
        snapshots.forEach(snapshot -> life(out, snapshot, 0, 1, 2, 3));
        assertThat(written(out)).containsExactly(1L, 1L, 1L, 2L, 2L, 3L, 3L, 2L, 3L);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aMessageThatAKillLeftUnconfirmedIsNotRepeated() throws IOException {
        Path out = folder.resolve("out");
        byte[] snapshot = life(out, null, 0, 1, 2);
        setFirstEntries(out, 0b01_11);
        life(out, snapshot, 0, 1, 2, 3);
        assertThat(written(out)).containsExactly(1L, 2L, 3L);
    }

    @Test
    void anIndexThatAKillLeftUnusedBelongsToTheNextWriter() throws IOException {
        Path out = folder.resolve("out");
        byte[] snapshot = life(out, null, 0, 1);
        setFirstEntries(out, 0b01_11);
        life(out, snapshot, 0);
        life(out, null, 0, 2);
        life(out, snapshot, 0, 1, 2);
        assertThat(written(out)).containsExactly(1L, 2L, 2L);
        assertThat(warnings).isEmpty();
    }

    @Test
    void withoutItsLedgerASinkGoesByContent() throws IOException {
        Path out = folder.resolve("out");
        byte[] snapshot = life(out, null, 1, 1, 2, 3);
        for (Path file : ledgers(out)) {
            Files.delete(file);
        }
        life(out, life(out, snapshot, 1, 2), 0, 3, 4);
        assertThat(written(out)).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void aLedgerDropsWhatRetentionHasDeleted() throws IOException {
        Path out = folder.resolve("out");
        byte[] snapshot = life(out, null, 0, 1);
        List<Path> own = ledgers(out);
        Files.createFile(Path.of(own.get(1).toString().replace(".ledger", "-1.ledger")));
        life(out, snapshot, 2, 1, 2);
        assertThat(ledgers(out)).isEqualTo(own);
    }

    @Test
    void anInterruptCutsNoRecordedMessageShort() {
        try (Sink sink = sink(folder)) {
            sink.open();
            Tables.write(sink, Tables.NUMBERS, 1L);
            Tables.snapshot(sink::snapshot);
            Thread.currentThread().interrupt();
            Tables.write(sink, Tables.NUMBERS, 2L);
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(written(folder)).containsExactly(1L, 2L);
    }

    @Test
    void aSinkWithoutSnapshotsKeepsNoLedger() throws IOException {
        try (Sink sink = sink(folder)) {
            sink.open();
            Tables.write(sink, Tables.NUMBERS, 1L);
        }
        assertThat(ledgers(folder)).isEmpty();
    }

    @Test
    void aMarkedSinkRecoversFromAKillWhileACycleWasBeingMade() throws IOException {
        Path out = folder.resolve("out");
        try (TestQueue old = new TestQueue(out)) {
            old.numbers(1);
        }
        byte[] snapshot = life(out, null, 0);
        Files.write(out.resolve("20240304-093005T.cq4"), new byte[] {0, 0, 0, (byte) 0x80});
        life(out, snapshot, 0, 2);
        assertThat(written(out)).containsExactly(1L, 2L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aSinkRefusesAnotherQueueThoughItHoldsTheSame(int resultsBeforeSnapshot) {
        Path twin = folder.resolve("b/out");
        byte[] snapshot = life(folder.resolve("a/out"), null, resultsBeforeSnapshot, 1, 2);
        life(twin, null, 0, 1, 2);
        for (Path other : List.of(twin, folder.resolve("new"))) {
            assertThatThrownBy(() -> Tables.restore(snapshot, sink(other)::restore))
                    .isInstanceOf(SnapshotException.class)
                    .hasMessageContainingAll(folder.resolve("a/out").toString(), other.toString(), "new state folder");
        }
        assertThat(folder.resolve("new")).doesNotExist();
    }

    @Test
    void aSinkRefusesAQueueThatWasMadeAnewInALaterCycle() {
        Path out = folder.resolve("out");
        try (TestQueue old = new TestQueue(out)) {
            old.numbers(1);
        }
        byte[] snapshot = life(out, null, 0);
        IoUtil.delete(out.toFile(), false);
        try (TestQueue anew = new TestQueue(out)) {
            anew.roll(5);
            anew.numbers(1);
        }
        assertThatThrownBy(() -> Tables.restore(snapshot, sink(out)::restore)).hasMessageContaining("no longer has");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSinksQueueMayMove(int resultsBeforeSnapshot) throws IOException {
        byte[] snapshot = life(folder.resolve("out"), null, resultsBeforeSnapshot, 1, 2);
        Path moved = Files.move(folder.resolve("out"), folder.resolve("moved"));
        life(
                moved,
                snapshot,
                0,
                LongStream.rangeClosed(resultsBeforeSnapshot + 1, 3).toArray());
        assertThat(written(moved)).containsExactly(1L, 2L, 3L);
    }

    @Test
    void aFinishedSourceRefusesAnotherQueueThoughItEndsAlike() {
        byte[] snapshot = readToEnd(queue("a/in", 1, 2, 3));
        for (Path other : List.of(queue("b/in", 7, 2, 3), folder.resolve("none"))) {
            assertThatThrownBy(() -> Tables.restore(snapshot, Tables.source(other, Tables.NUMBERS, BOUNDED)::restore))
                    .isInstanceOf(SnapshotException.class)
                    .hasMessageContainingAll(folder.resolve("a/in").toString(), other.toString(), "new state folder");
        }
    }

    @Test
    void aFinishedSourcesQueueMayMoveOrGoButNotBeReplaced() throws IOException {
        Path in = queue("in", 1, 2);
        byte[] snapshot = readToEnd(in);
        for (Path path : List.of(Files.move(in, folder.resolve("moved")), in)) {
            try (Source source = Tables.source(path, Tables.NUMBERS, BOUNDED)) {
                Tables.restore(snapshot, source::restore);
                assertThat(source.poll(new RowBatch(Tables.NUMBERS))).isEqualTo(Source.END);
            }
        }
        queue("in", 5, 6);
        assertThatThrownBy(() -> Tables.restore(snapshot, Tables.source(in, Tables.NUMBERS, BOUNDED)::restore))
                .hasMessageContainingAll("no longer has", "new state folder");
    }

    @Test
    void aFinishedKernelRefusesAnotherInputOrOutput() {
        Path in = queue("in", 1, 2, 30);
        Path out = folder.resolve("out");
        runKernel(in, out);
        assertThatThrownBy(() -> runKernel(queue("other", 4), out)).hasMessageContaining("the job read " + in);
        assertThatThrownBy(() -> runKernel(in, folder.resolve("new"))).hasMessageContaining("the job wrote " + out);
        runKernel(in, out);
        assertThat(written(out)).containsExactly(0L, 30L);
    }

    private void runKernel(Path in, Path out) {
        ChronicleSource source = ChronicleSource.wire(
                        in, (tick, events) -> events.add(0, tick.read("n").int64()))
                .stopAtEnd()
                .build();
        ChronicleSink sink = ChronicleSink.builder(
                        out, (result, wire) -> wire.write("n").int64(result.start()))
                .build();
        Kernel kernel = Kernel.builder(Window.tumbling(10)).key(ValueType.LONG).build();
        EventLoop.builder(new KernelPipeline(source, kernel, sink))
                .stateFolder(folder.resolve("state"))
                .build()
                .run();
    }

    private Path queue(String name, long... numbers) {
        try (TestQueue queue = new TestQueue(folder.resolve(name))) {
            queue.numbers(numbers);
        }
        return folder.resolve(name);
    }

    private static byte[] readToEnd(Path path) {
        try (Source source = Tables.source(path, Tables.NUMBERS, BOUNDED)) {
            source.open();
            Tables.drain(source, Tables.NUMBERS);
            return Tables.snapshot(source::snapshot);
        }
    }

    /** Runs a sink from a snapshot or afresh, and returns the snapshot taken after the first few results. */
    private byte[] life(Path path, byte[] from, int resultsBeforeSnapshot, long... results) {
        byte[] snapshot = null;
        try (Sink sink = sink(path)) {
            if (from != null) {
                Tables.restore(from, sink::restore);
            }
            sink.open();
            for (int i = 0; i <= results.length; i++) {
                snapshot = i == resultsBeforeSnapshot ? Tables.snapshot(sink::snapshot) : snapshot;
                if (i < results.length) {
                    Tables.write(sink, Tables.NUMBERS, results[i]);
                }
            }
        }
        return snapshot;
    }

    private Sink sink(Path path) {
        return new ChronicleConnector()
                .sink(Tables.table(path, Tables.NUMBERS).warnings(warnings::add).build());
    }

    /** Two bits for each of the first messages, from the right: 11 is written, and 01 is begun. */
    private static void setFirstEntries(Path path, int bits) throws IOException {
        try (RandomAccessFile segment =
                new RandomAccessFile(ledgers(path).get(0).toFile(), "rw")) {
            segment.write(bits);
        }
    }

    /** A sink's segments sort before the empty file that names it. */
    private static List<Path> ledgers(Path path) throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> file.toString().endsWith(".ledger"))
                    .sorted()
                    .toList();
        }
    }

    private static List<Long> written(Path path) {
        return TestQueue.read(path, wire -> wire.read("n").int64());
    }
}
