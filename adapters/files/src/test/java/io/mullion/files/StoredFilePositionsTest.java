package io.mullion.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Positions that released code wrote still resume. Each sink had written a header, 1 and 2 at its snapshot, and 3 after
 * it. Mend the code and never the fixture.
 */
class StoredFilePositionsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/files/stored");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"v1-out.csv", "v1-out.csv.gz", "v1-parts"})
    void aSinkResumesAndKeepsWhatItCuts(String name) throws IOException {
        String file = name.endsWith("parts") ? name + "/part-0.csv" : name;
        Table.save(folder.resolve(file), Files.readAllBytes(FIXTURES.resolve(file)));
        Table table = new Table("n INT", "format", "csv", "csv.header", "true").at(folder.resolve(name));
        SnapshotReader next;
        try (Sink sink = table.sink()) {
            sink.restore(fixture(name));
            sink.open();
            sink.write(table.batch(Table.row(4)), 0, 1);
            next = Table.snapshot(sink::snapshot);
            sink.write(table.batch(Table.row(5)), 0, 1);
        }
        Sink sink = table.sink();
        sink.restore(next);
        Table.write(sink, table.batch(Table.row(6)));

        assertThat(table.read()).containsExactly("1", "2", "4", "6");
        assertThat(table.warnings).hasSize(1);
        String kept = table.warnings.get(0).replaceFirst(".* kept in ", "");
        assertThat(new Table("n INT", "format", "csv").at(kept).read()).containsExactly("3");
    }

    @Test
    void aSinkRefusesAFileWithNoLineEndAtItsLength() throws IOException {
        Path other = Table.save(folder.resolve("out.csv"), "some other text\n");
        SnapshotReader snapshot = fixture("v1-out.csv");
        assertThatThrownBy(() -> new Table("n INT").at(other).sink().restore(snapshot))
                .hasMessageContaining("holds other bytes");
        assertThat(other).hasContent("some other text");
    }

    @Test
    void aSourceResumesInItsSecondFileAndStillKnowsTheFirst() throws IOException {
        Table.save(folder.resolve("1.csv"), "1\n");
        Table.save(folder.resolve("2.csv"), "2\n3\n");
        Table table = new Table("n INT").at(folder);
        Source source = table.source();
        source.restore(fixture("v1-source"));
        assertThat(table.drain(source)).containsExactly("3");

        table.source().restore(Table.snapshot(source::snapshot));
        assertThat(table.warnings).isEmpty();
        Table.save(folder.resolve("1.csv"), "7\n");
        assertThatThrownBy(() -> table.source().restore(Table.snapshot(source::snapshot)))
                .hasMessageContaining("1.csv has changed");
    }

    private static SnapshotReader fixture(String name) throws IOException {
        return new SnapshotReader(new ByteArrayInputStream(Files.readAllBytes(FIXTURES.resolve(name + ".mullion"))));
    }
}
