package io.mullion.chronicle.internal.queue;

import io.mullion.kernel.snapshot.SnapshotException;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The files that hold messages written since the last snapshot. Chronicle's own sync covers only the current block. */
final class UnsyncedFiles {
    private final QueueFolder folder;
    private final Set<File> files = new LinkedHashSet<>();
    private @Nullable File current;
    private boolean dirty;

    UnsyncedFiles(QueueFolder folder) {
        this.folder = folder;
    }

    /** Notes that a file has a new message. */
    void add(File file) {
        dirty = true;
        if (!file.equals(current)) {
            current = file;
            files.add(file);
        }
    }

    /** Forces the messages to the disk, and the names of new files. */
    void sync() {
        if (!dirty) {
            return;
        }
        if (!files.isEmpty()) {
            syncNames();
        }
        files.add(Objects.requireNonNull(current));
        files.forEach(file -> force(file.toPath(), StandardOpenOption.WRITE));
        files.clear();
        dirty = false;
    }

    /** Forces the names of new files to the disk. Windows cannot open a folder, and journals names by itself. */
    void syncNames() {
        if (!System.getProperty("os.name", "").startsWith("Windows")) {
            force(folder.metadata(), StandardOpenOption.WRITE);
            force(folder.path(), StandardOpenOption.READ);
        }
    }

    private void force(Path path, StandardOpenOption mode) {
        try (FileChannel channel = FileChannel.open(path, mode)) {
            channel.force(true);
        } catch (IOException e) {
            // Retention may have removed an old file already.
            if (Files.exists(path)) {
                throw new SnapshotException(SnapshotException.Reason.STORAGE, "cannot sync " + path + ": " + e, e);
            }
        }
    }
}
