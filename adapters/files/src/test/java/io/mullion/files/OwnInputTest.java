package io.mullion.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.query.connector.Source;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restarted file source knows its input by what it has read, and by nothing else. */
class OwnInputTest {
    /** Far more than 64 KiB, and than the reader's window. */
    private static final int ROWS = 100_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "UTF-16", "JSON"})
    void anUnreadRowMayBeMended(String form) {
        Path file = save(form, "1\n2\nx\n4\n");
        SnapshotReader snapshot = after(file, 2);
        save(form, "1\n2\n33\n4\n");
        assertThat(resume(file, snapshot)).containsExactly("33", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "gzip", "UTF-16", "JSON"})
    void aChangeToAnyRowThatWasReadIsRefused(String form) {
        for (String instead : List.of("\n", "\n179999\n")) {
            Path file = save(form, numbers());
            SnapshotReader snapshot = after(file, 90_000);
            save(form, numbers().replace("\n180000\n", instead));
            assertThatThrownBy(() -> resume(file, snapshot))
                    .isInstanceOf(DataException.class)
                    .hasMessageContainingAll("Cannot resume", "line 90000", "new state folder");
        }
    }

    @Test
    void theLastRowReadMayNotGrow() {
        for (String text : List.of("1\n2\n3\n", "1\n2")) {
            Path file = save("plain", text);
            SnapshotReader snapshot = after(file, 2);
            save("plain", "1\n25\n3\n");
            assertThatThrownBy(() -> resume(file, snapshot)).hasMessageContaining("Cannot resume");
        }
    }

    @Test
    void aFinishedFileIsKnownByAllItsText() throws IOException {
        Path file = save("plain", numbers());
        SnapshotReader untouched = atEnd(file);
        SnapshotReader edited = atEnd(file);
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000));
        assertThat(resume(file, untouched)).isEmpty();
        save("plain", numbers().replace("180000", "179999"));
        assertThatThrownBy(() -> resume(file, edited)).hasMessageContaining("has changed");
    }

    @Test
    void aFinishedJobRefusesANamesakeOfTheSameSizeAndTime() throws IOException {
        Path file = save("plain", numbers());
        Path namesake = Table.save(folder.resolve("b/input"), numbers().replace("180000", "179999"));
        Files.setLastModifiedTime(namesake, Files.getLastModifiedTime(file));
        assertThatThrownBy(() -> resume(namesake, atEnd(file))).hasMessageContaining("has changed");
    }

    @Test
    void aFinishedJobRefusesAnotherFolderThoughItIsEmpty() throws IOException {
        Path read = Table.save(folder.resolve("a/in/1.csv"), "1\n").getParent();
        for (String name : List.of("b/in", "a/other")) {
            Path empty = Files.createDirectories(folder.resolve(name));
            assertThatThrownBy(() -> resume(empty, atEnd(read)))
                    .hasMessageContainingAll(read.toString(), empty.toString(), "new state folder");
        }
    }

    @Test
    void aJobBetweenTwoFilesRefusesAnotherFolder() {
        Path read = Table.save(folder.resolve("monday/in/1.csv"), "1\n").getParent();
        Path other = Table.save(folder.resolve("tuesday/in/1.csv"), "2\n").getParent();
        Table watched = new Table("n INT", "source.monitor-interval", "1 h").at(read);
        try (Source source = watched.source()) {
            source.open();
            assertThat(source.poll(new RowBatch(watched.schema))).isOne();
            assertThat(source.poll(new RowBatch(watched.schema))).isEqualTo(Source.SKIPPED);
            assertThatThrownBy(() -> resume(other, Table.snapshot(source::snapshot)))
                    .hasMessageContainingAll(read.toString(), other.toString());
        }
    }

    @Test
    void anInputThatMovedResumesWhereverItStood() throws IOException {
        Table.save(folder.resolve("a/in/1.csv"), "1\n");
        Path read = Table.save(folder.resolve("a/in/2.csv"), "2\n3\n").getParent();
        List<SnapshotReader> snapshots = List.of(after(read, 0), after(read, 1), after(read, 2), atEnd(read));
        Path moved = Files.move(folder.resolve("a"), folder.resolve("b")).resolve("in");
        assertThat(snapshots.stream().map(snapshot -> String.join("", resume(moved, snapshot))))
                .containsExactly("123", "23", "3", "");
    }

    private static String numbers() {
        return IntStream.range(ROWS, 2 * ROWS).mapToObj(n -> n + "\n").collect(Collectors.joining());
    }

    private Path save(String form, String text) {
        return Table.save(
                folder.resolve("input"),
                switch (form) {
                    case "gzip" -> Table.gzip(text.getBytes(UTF_8));
                    case "UTF-16" -> text.getBytes(UTF_16);
                    case "JSON" -> text.replaceAll(".+", "{\"n\":\"$0\"}").getBytes(UTF_8);
                    default -> text.getBytes(UTF_8);
                });
    }

    private static SnapshotReader after(Path path, int rows) {
        Table table = new Table("n INT").at(path);
        try (Source source = table.source()) {
            source.open();
            for (int left = rows; left > 0; ) {
                left -= Math.max(0, source.poll(new RowBatch(table.schema, Math.min(left, 1000))));
            }
            return Table.snapshot(source::snapshot);
        }
    }

    private static SnapshotReader atEnd(Path path) {
        Table table = new Table("n INT").at(path);
        table.read();
        return Table.snapshot(table.lastSource()::snapshot);
    }

    private static List<String> resume(Path path, SnapshotReader snapshot) {
        Table table = new Table("n INT").at(path);
        Source source = table.source();
        source.restore(snapshot);
        return table.drain(source);
    }
}
