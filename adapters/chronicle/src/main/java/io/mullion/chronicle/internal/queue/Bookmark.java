package io.mullion.chronicle.internal.queue;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.zip.CRC32C;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import org.agrona.DirectBuffer;

/**
 * A message to come back to. An index alone would also fit another queue, or one that was deleted and written anew, so
 * a checksum goes with it.
 *
 * @param earlier how many messages just before the marked one the checksum covers too. They are in the same file, so
 *     retention cannot part them from it.
 */
record Bookmark(long index, long checksum, int earlier) {
    private static final long UNKNOWN = -1;
    private static final int MAX_EARLIER = 63;
    private static final int CHUNK_LENGTH = 4096;

    /** The place before all messages, in a queue that had none. */
    static final Bookmark NONE = new Bookmark(MessageCursor.NO_INDEX, UNKNOWN, 0);

    /** Marks the message with this index. */
    static Bookmark at(long index, SingleChronicleQueue queue) {
        int earlier = (int) Math.min(MAX_EARLIER, queue.rollCycle().toSequenceNumber(index));
        try (MessageCursor probe = new MessageCursor(queue)) {
            return new Bookmark(index, checksumOf(probe, index, earlier), earlier);
        }
    }

    static Bookmark read(SnapshotReader in, int version) {
        return new Bookmark(
                in.getLong(MessageCursor.NO_INDEX, Long.MAX_VALUE),
                in.getLong(),
                version == 1 ? 0 : in.getCount(MAX_EARLIER));
    }

    void write(SnapshotWriter out) {
        out.putLong(index);
        out.putLong(checksum);
        out.putLong(earlier);
    }

    boolean isNone() {
        return index == MessageCursor.NO_INDEX;
    }

    /** Moves a cursor onto the marked message, and returns whether it is there and is the same. */
    boolean find(MessageCursor cursor) {
        return checksum == UNKNOWN ? cursor.moveTo(index) : checksum == checksumOf(cursor, index, earlier);
    }

    /** Leaves the cursor on the message at the index, or returns {@link #UNKNOWN}. */
    private static long checksumOf(MessageCursor cursor, long index, int earlier) {
        CRC32C checksum = new CRC32C();
        byte[] chunk = new byte[CHUNK_LENGTH];
        for (long next = index - earlier; next <= index; next++) {
            if (!(next == index - earlier ? cursor.moveTo(next) : (cursor.next() && cursor.index() == next))) {
                return UNKNOWN;
            }
            DirectBuffer message = cursor.message();
            for (int done = 0; done < message.capacity(); done += CHUNK_LENGTH) {
                int length = Math.min(CHUNK_LENGTH, message.capacity() - done);
                message.getBytes(done, chunk, 0, length);
                checksum.update(chunk, 0, length);
            }
        }
        return checksum.getValue();
    }
}
