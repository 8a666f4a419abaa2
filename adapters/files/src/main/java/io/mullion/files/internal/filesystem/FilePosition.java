package io.mullion.files.internal.filesystem;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;

/**
 * How far a file has been read.
 *
 * @param file its name within the source's folder
 * @param head stands in for the checksum in version 1
 * @param checksum of the text before the offset, or {@link #NO_CHECKSUM}
 * @param offset in bytes of its text as UTF-8, after decompression
 * @param line the line at the offset
 * @param skippingLine whether the offset is inside a line that is being skipped
 * @param decoderState what the decoder had learnt
 */
record FilePosition(
        String file, FileHead head, long checksum, long offset, long line, boolean skippingLine, long decoderState) {
    static final String NO_FILE = "";
    static final long NO_CHECKSUM = -1;
    static final FilePosition NONE = new FilePosition(NO_FILE, FileHead.NONE, NO_CHECKSUM, 0, 1, false, 0);

    static FilePosition read(SnapshotReader reader, int version) {
        return new FilePosition(
                reader.getText(),
                version == 1 ? FileHead.read(reader) : FileHead.NONE,
                version == 1 ? NO_CHECKSUM : reader.getLong(),
                reader.getLong(0, Long.MAX_VALUE),
                reader.getLong(1, Long.MAX_VALUE),
                reader.getBoolean(),
                reader.getLong(0, Long.MAX_VALUE));
    }

    void write(SnapshotWriter writer) {
        writer.putText(file);
        writer.putLong(checksum);
        writer.putLong(offset);
        writer.putLong(line);
        writer.putBoolean(skippingLine);
        writer.putLong(decoderState);
    }
}
