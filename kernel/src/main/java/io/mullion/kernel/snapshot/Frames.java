package io.mullion.kernel.snapshot;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The envelope of a snapshot: a header frame, frames of payload, and an empty frame that marks the end.
 *
 * <pre>
 *  header  | "MLSN" | version (4) | checksum (4) |
 *  frame   | length (4) | payload, up to 64 KiB | checksum (4) |
 * </pre>
 *
 * Numbers are little-endian. A checksum is the CRC-32C of everything before it but the other checksums, so no frame can
 * be lost or moved unnoticed, and a reader never parses a byte that it has not checked.
 */
final class Frames {
    static final int MAGIC = 'M' | ('L' << 8) | ('S' << 16) | ('N' << 24);
    static final int VERSION = 2;
    static final int MAX_PAYLOAD = 1 << 16;

    private Frames() {}

    static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
