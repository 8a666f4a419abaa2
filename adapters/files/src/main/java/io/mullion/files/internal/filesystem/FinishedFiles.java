package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.input.ByteInput;
import io.mullion.files.internal.input.Location;
import io.mullion.files.internal.input.TextWindow;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The files that a source has read to their ends, by their names within its folder. */
final class FinishedFiles {
    private static final int WINDOW_BYTES = 64 * 1024;

    private final Map<String, Stamp> stamps = new LinkedHashMap<>();
    private final @Nullable Charset encoding;

    /** What is now under a name, beside what was read under it. */
    enum Match {
        SAME,
        CHANGED,
        /** No file of that name was read, or it is gone. */
        NONE
    }

    /**
     * What a file was when it was read.
     *
     * @param head stands in for the checksum of a file that version 1 finished
     * @param size as it is stored
     * @param modifiedNs from before its first byte was read
     * @param checksum of all its text, or {@link FilePosition#NO_CHECKSUM}
     */
    record Stamp(FileHead head, long size, long modifiedNs, long checksum) {}

    FinishedFiles(@Nullable Charset encoding) {
        this.encoding = encoding;
    }

    static long modifiedNs(Path file) throws IOException {
        return Files.getLastModifiedTime(file).to(TimeUnit.NANOSECONDS);
    }

    void add(String name, Stamp stamp) {
        stamps.put(name, stamp);
    }

    boolean contains(String name) {
        return stamps.containsKey(name);
    }

    Set<String> names() {
        return stamps.keySet();
    }

    /** A file that is {@code inPlace}, with its old size and time, is not read again: a folder may hold years. */
    Match compare(String name, Location file, boolean inPlace) throws IOException {
        Stamp stamp = stamps.get(name);
        if (stamp == null || file.isPipe()) {
            return Match.NONE;
        }
        try {
            return stamp.size == file.size() && hasText(stamp, file, inPlace) ? Match.SAME : Match.CHANGED;
        } catch (NoSuchFileException e) {
            return Match.NONE;
        } catch (ZipException | EOFException e) {
            return Match.CHANGED;
        }
    }

    void snapshot(SnapshotWriter writer) {
        writer.putLong(stamps.size());
        stamps.forEach((name, stamp) -> {
            writer.putText(name);
            stamp.head.write(writer);
            writer.putLong(stamp.size);
            writer.putLong(stamp.modifiedNs);
            writer.putLong(stamp.checksum);
        });
    }

    void restore(SnapshotReader reader, int version) {
        for (int left = reader.getCount(Integer.MAX_VALUE); left > 0; left--) {
            add(
                    reader.getText(),
                    new Stamp(
                            FileHead.read(reader),
                            reader.getLong(0, Long.MAX_VALUE),
                            version == 1 ? 0 : reader.getLong(),
                            version == 1 ? FilePosition.NO_CHECKSUM : reader.getLong()));
        }
    }

    private boolean hasText(Stamp stamp, Location file, boolean inPlace) throws IOException {
        if (stamp.checksum == FilePosition.NO_CHECKSUM) {
            return stamp.head.starts(file.path());
        }
        if (inPlace && stamp.modifiedNs == modifiedNs(file.path())) {
            return true;
        }
        try (ByteInput input = file.open(encoding)) {
            TextWindow text = new TextWindow(WINDOW_BYTES);
            text.seek(input, Long.MAX_VALUE, 1, false);
            return text.checksum() == stamp.checksum;
        }
    }
}
