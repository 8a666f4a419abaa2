package io.mullion.files.internal.filesystem;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** A checksum of a file's first stored bytes, read or not, by which version 1 of a source's position knew a file. */
record FileHead(int length, long checksum) {
    static final FileHead NONE = new FileHead(0, 0);

    private static final int MAX_LENGTH = 64 * 1024;

    static FileHead read(SnapshotReader reader) {
        return new FileHead(reader.getCount(MAX_LENGTH), reader.getLong());
    }

    void write(SnapshotWriter writer) {
        writer.putLong(length);
        writer.putLong(checksum);
    }

    boolean starts(Path file) throws IOException {
        return equals(of(file, length));
    }

    private static FileHead of(Path file, int maxLength) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxLength);
            CRC32C crc = new CRC32C();
            crc.update(bytes);
            return new FileHead(bytes.length, crc.getValue());
        }
    }
}
