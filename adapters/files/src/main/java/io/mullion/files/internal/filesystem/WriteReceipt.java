package io.mullion.files.internal.filesystem;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A hidden file beside a sink's output, which says what the job has written up to this moment. A snapshot cannot say
 * that of the bytes that came after it, and those are the ones that a restart cuts.
 *
 * <pre>
 * | sink's id | boot | part | length | checksum | length after the write in progress |    8 bytes each, little-endian
 * </pre>
 *
 * Each update is one small write, so a kill leaves it whole. It is not synced, so it names the machine's boot, and is
 * known to be exact only during that boot or once it has been closed.
 */
final class WriteReceipt implements Closeable {
    private static final int LENGTH = 6 * Long.BYTES;
    private static final long CLOSED = 0;
    private static final long THIS_BOOT = thisBoot();

    private final FileChannel channel;
    private final long id;
    private final ByteBuffer record = ByteBuffer.allocateDirect(LENGTH).order(ByteOrder.LITTLE_ENDIAN);

    /** What a receipt says. {@code checksum} is that of the part's first {@code length} bytes. */
    record Entry(long id, long boot, long part, long length, long checksum, long maxLength) {
        boolean isExact() {
            return boot == CLOSED || boot == THIS_BOOT;
        }
    }

    WriteReceipt(Path path, long id) throws IOException {
        channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        this.id = id;
    }

    /** Returns null if there is no whole receipt. */
    static @Nullable Entry read(Path path) throws IOException {
        try (InputStream stream = Files.newInputStream(path)) {
            ByteBuffer in = ByteBuffer.wrap(stream.readNBytes(LENGTH)).order(ByteOrder.LITTLE_ENDIAN);
            return in.remaining() < LENGTH
                    ? null
                    : new Entry(in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong(), in.getLong());
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    void note(long part, long length, long checksum, long maxLength) throws IOException {
        record.clear().putLong(id).putLong(THIS_BOOT).putLong(part);
        record.putLong(length).putLong(checksum).putLong(maxLength);
        store();
    }

    void sync() throws IOException {
        channel.force(true);
    }

    /** Says that the last note is final. The output must be durable. */
    void seal() throws IOException {
        record.putLong(Long.BYTES, CLOSED);
        store();
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private void store() throws IOException {
        record.clear();
        while (record.hasRemaining()) {
            channel.write(record, record.position());
        }
    }

    /** Only Linux tells one boot from another. Elsewhere a receipt always counts as exact. */
    private static long thisBoot() {
        try {
            String boot = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"));
            return UUID.fromString(boot.strip()).getLeastSignificantBits();
        } catch (IOException | IllegalArgumentException e) {
            return CLOSED;
        }
    }
}
