package io.mullion.kernel.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotStoreTest {
    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    @Test
    void keepsTheTwoNewestAndRestoresTheNewest() {
        assertThat(restore()).isNull();
        save("one", "two", "three");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("lock", "snapshot-2.mullion", "snapshot-3.mullion");
        assertThat(restore()).isEqualTo("three");
    }

    @Test
    void anInterruptLosesNoSnapshotAndIsKept() {
        try (SnapshotStore store = SnapshotStore.open(folder)) {
            store.save(out -> {
                Thread.currentThread().interrupt();
                out.putText("whole");
            });
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(restore()).isEqualTo("whole");
    }

    @Test
    void aTornSnapshotIsPassedOverWithAWarningAndNeverDisplacesTheGoodOne() throws IOException {
        save("good", "x".repeat(200_000));
        Path torn = folder.resolve("snapshot-2.mullion");
        Files.write(torn, Arrays.copyOf(Files.readAllBytes(torn), 150_000));
        try (SnapshotStore store = SnapshotStore.open(folder)) {
            assertThat(store.restore(in -> assertThat(in.getText()).isEqualTo("good"), warnings::add))
                    .isTrue();
            store.save(out -> out.putText("next"));
        }
        assertThat(warnings).singleElement().asString().contains("snapshot-2.mullion", "cut short");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("lock", "snapshot-1.mullion", "snapshot-3.mullion");
    }

    @Test
    void aFolderOfOnlyDamagedSnapshotsIsAnErrorNotAFreshStart() throws IOException {
        Files.writeString(folder.resolve("snapshot-1.mullion"), "rubbish");
        assertThatThrownBy(this::restore).hasMessageContaining("every snapshot in");
    }

    @Test
    void aNewerFormatIsRefusedUntouchedThoughAnOlderSnapshotIsThere() throws IOException {
        save("old");
        ByteBuffer header = Frames.view(new byte[12]).putInt(Frames.MAGIC).putInt(Frames.VERSION + 1);
        CRC32C checksum = new CRC32C();
        checksum.update(header.array(), 0, 8);
        Path newer = Files.write(
                folder.resolve("snapshot-2.mullion"),
                header.putInt((int) checksum.getValue()).array());
        assertThatThrownBy(this::restore)
                .hasMessageContainingAll("snapshot-2.mullion", "format version " + (Frames.VERSION + 1));
        assertThat(newer).hasBinaryContent(header.array());
    }

    @Test
    void aFullDiskKeepsTheLastGoodSnapshot() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        save("good");
        Files.createSymbolicLink(folder.resolve("snapshot-partial"), Path.of("/dev/full"));
        assertThatThrownBy(() -> save("lost"))
                .isInstanceOf(SnapshotException.class)
                .hasMessageContaining("No space left");
        assertThat(restore()).isEqualTo("good");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("lock", "snapshot-1.mullion");
    }

    @Test
    void neitherThisProcessNorAnotherCanShareTheFolder() throws Exception {
        try (SnapshotStore store = SnapshotStore.open(folder)) {
            assertThatThrownBy(() -> SnapshotStore.open(store.folder())).hasMessageContaining("in use by another job");
            Process other = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            Opener.class.getName(),
                            folder.toString())
                    .redirectErrorStream(true)
                    .start();
            assertThat(new String(other.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .contains("in use by another job");
        }
        save("free again");
    }

    private void save(String... texts) {
        try (SnapshotStore store = SnapshotStore.open(folder)) {
            Stream.of(texts).forEach(text -> store.save(out -> out.putText(text)));
        }
    }

    private String restore() {
        String[] text = {null};
        try (SnapshotStore store = SnapshotStore.open(folder)) {
            store.restore(in -> text[0] = in.getText(), warnings::add);
        }
        return text[0];
    }

    static final class Opener {
        public static void main(String[] arguments) {
            SnapshotStore.open(Path.of(arguments[0])).close();
        }
    }
}
