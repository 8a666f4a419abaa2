package io.mullion.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.query.connector.Sink;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restarted file sink cuts only what it wrote itself. */
class OwnOutputTest {
    private static final String FOREIGN = "1\n2\n70\n80\n90\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aLongerFileAtAnotherPathIsLeftAlone(int rowsBeforeSnapshot) {
        SnapshotReader snapshot = crashed(folder.resolve("a/out.csv"), rowsBeforeSnapshot);
        Path other = Table.save(folder.resolve("b/out.csv"), FOREIGN);
        assertThatThrownBy(() -> table(other).sink().restore(snapshot))
                .isInstanceOf(SnapshotException.class)
                .hasMessageContainingAll(folder.resolve("a/out.csv").toString(), other.toString(), "new state folder");
        assertThat(other).hasContent(FOREIGN);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aFileWrittenOverItsOwnIsLeftAlone(int rowsBeforeSnapshot) throws IOException {
        Path file = folder.resolve("out.csv");
        for (String text : List.of(FOREIGN, "1\n2\n9\n", "1\n2\n3\n4\n", "7\n8\n9\n")) {
            SnapshotReader snapshot = crashed(file, rowsBeforeSnapshot);
            Files.writeString(file, text);
            assertThatThrownBy(() -> table(file).sink().restore(snapshot))
                    .isInstanceOf(SnapshotException.class)
                    .hasMessageContainingAll(file.toString(), "Nothing was changed", "new state folder");
            assertThat(file).hasContent(text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.csv.gz", "parts"})
    void anotherPathWithNothingThereIsRefusedAndNotCreated(String name) {
        for (int rows : new int[] {0, 2}) {
            SnapshotReader snapshot = crashed(folder.resolve("a").resolve(name), rows);
            assertThatThrownBy(() ->
                            table(folder.resolve("b").resolve(name)).sink().restore(snapshot))
                    .hasMessageContaining("old path");
        }
        assertThat(folder.resolve("b")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.csv", "out.csv.gz", "parts"})
    void anOutputThatMovedWithItsFolderResumes(String name) throws IOException {
        SnapshotReader snapshot = crashed(folder.resolve("a").resolve(name), 2);
        Table moved = table(Files.move(folder.resolve("a"), folder.resolve("b")).resolve(name));
        resume(moved, snapshot);
        assertThat(moved.read()).containsExactly("1", "2", "4");
    }

    @Test
    void aWriteThatAKillToreIsCut() throws IOException {
        Path file = folder.resolve("out.csv");
        SnapshotReader snapshot = crashed(file, 2);
        // The receipt as it is while a write of 100 bytes is under way.
        patchReceipt(5, Files.size(file) + 100);
        Files.writeString(file, "12", StandardOpenOption.APPEND);
        resume(table(file), snapshot);
        assertThat(file).hasContent("1\n2\n4\n");
    }

    @Test
    void aReceiptThatAPowerCutLeftBehindDoesNotStopTheJob() throws IOException {
        Path file = folder.resolve("out.csv");
        SnapshotReader snapshot = crashed(file, 2);
        patchReceipt(1, 42); // another boot
        Files.writeString(file, "5\n6\n", StandardOpenOption.APPEND);
        assertResumesAndKeeps(file, snapshot, "3\n5\n6\n");
    }

    @Test
    void aLostReceiptDoesNotStopTheJob() throws IOException {
        Path file = folder.resolve("out.csv");
        SnapshotReader snapshot = crashed(file, 2);
        Files.delete(folder.resolve(".out.csv.mullion"));
        assertResumesAndKeeps(file, snapshot, "3\n");
    }

    @Test
    void anotherJobsFileInItsPlaceIsLeftAloneThoughItIsEqual() {
        Path file = folder.resolve("out.csv");
        SnapshotReader snapshot = crashed(file, 2);
        crashed(file, 2);
        assertThatThrownBy(() -> table(file).sink().restore(snapshot)).hasMessageContaining("did not write");
    }

    @Test
    void aPartThatWasFilledAfterTheSnapshotIsCutAndTheNextStays() {
        Table table = new Table("n INT", "sink.rolling-policy.file-size", "4 b").at(folder.resolve("parts"));
        SnapshotReader snapshot;
        try (Sink sink = table.sink()) {
            sink.open();
            write(table, sink, 1);
            snapshot = Table.snapshot(sink::snapshot);
            write(table, sink, 2);
            write(table, sink, 3);
        }
        resume(table, snapshot);
        assertThat(folder.resolve("parts").toFile().list()).containsExactlyInAnyOrder("part-0.csv", "part-1.csv");
        assertThat(table.read()).containsExactly("1", "4", "3");
    }

    @Test
    void theOlderSnapshotResumesToo() {
        Table table = table(folder.resolve("out.csv"));
        SnapshotReader older;
        try (Sink sink = table.sink()) {
            sink.open();
            write(table, sink, 1);
            older = Table.snapshot(sink::snapshot);
            write(table, sink, 2);
            Table.snapshot(sink::snapshot);
        }
        resume(table, older);
        assertThat(table.read()).containsExactly("1", "4");
    }

    @Test
    void nothingIsCutUntilTheJobRuns() {
        Path file = folder.resolve("out.csv");
        SnapshotReader snapshot = crashed(file, 2);
        try (Sink sink = table(file).sink()) {
            sink.restore(snapshot);
            sink.open();
        }
        assertThat(file).hasContent("1\n2\n3\n");
    }

    @Test
    void aJobWithoutSnapshotsKeepsNoReceipt() {
        Table table = table(folder.resolve("out.csv"));
        Table.write(table.sink(), table.batch(Table.row(1)));
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    /** Writes 1, 2 and 3, with a snapshot after the first few. */
    private static SnapshotReader crashed(Path path, int rowsBeforeSnapshot) {
        Table table = table(path);
        try (Sink sink = table.sink()) {
            sink.open();
            IntStream.rangeClosed(1, rowsBeforeSnapshot).forEach(n -> write(table, sink, n));
            SnapshotReader snapshot = Table.snapshot(sink::snapshot);
            IntStream.rangeClosed(rowsBeforeSnapshot + 1, 3).forEach(n -> write(table, sink, n));
            return snapshot;
        }
    }

    private static void assertResumesAndKeeps(Path file, SnapshotReader snapshot, String cut) {
        Table table = table(file);
        resume(table, snapshot);
        assertThat(file).hasContent("1\n2\n4\n");
        assertThat(table.warnings).hasSize(1);
        assertThat(Path.of(table.warnings.get(0).replaceFirst(".* kept in ", "")))
                .hasContent(cut);
    }

    private static void resume(Table table, SnapshotReader snapshot) {
        Sink sink = table.sink();
        sink.restore(snapshot);
        Table.write(sink, table.batch(Table.row(4)));
    }

    private static void write(Table table, Sink sink, int n) {
        sink.write(table.batch(Table.row(n)), 0, 1);
        sink.flush();
    }

    private void patchReceipt(int field, long value) throws IOException {
        try (RandomAccessFile receipt =
                new RandomAccessFile(folder.resolve(".out.csv.mullion").toFile(), "rw")) {
            receipt.seek((long) field * Long.BYTES);
            receipt.writeLong(Long.reverseBytes(value));
        }
    }

    private static Table table(Path path) {
        return new Table("n INT", "format", "csv").at(path);
    }
}
