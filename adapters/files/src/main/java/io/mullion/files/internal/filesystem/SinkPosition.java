package io.mullion.files.internal.filesystem;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.SavedVersion;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How much a file sink had written at a snapshot. Version 1 has only the first two parts.
 *
 * @param part the number of the open part; 0 for a single file
 * @param length of that file, as it is stored
 * @param checksum of those bytes
 * @param id what the sink's {@link WriteReceipt} calls it, or {@link #NO_RECEIPT}
 * @param path null for version 1
 */
record SinkPosition(
        long part,
        long length,
        long checksum,
        long id,
        @Nullable SavedPath path) {
    static final long NO_RECEIPT = 0;

    private static final String SAVED_AS = "file sink";
    private static final int VERSION = 2;

    static SinkPosition read(SnapshotReader reader) {
        int version = SavedVersion.read(reader, SAVED_AS, VERSION);
        long part = reader.getLong(0, Long.MAX_VALUE);
        long length = reader.getLong(0, Long.MAX_VALUE);
        return version == 1
                ? new SinkPosition(part, length, 0, NO_RECEIPT, null)
                : new SinkPosition(part, length, reader.getLong(), reader.getLong(), SavedPath.read(reader));
    }

    void write(SnapshotWriter writer) {
        writer.putText(SAVED_AS + " " + VERSION);
        writer.putLong(part);
        writer.putLong(length);
        writer.putLong(checksum);
        writer.putLong(id);
        Objects.requireNonNull(path).write(writer);
    }
}
