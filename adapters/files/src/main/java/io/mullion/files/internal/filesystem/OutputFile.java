package io.mullion.files.internal.filesystem;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.zip.CRC32C;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A locked file that is appended to, and compressed if its name ends in {@code .gz}. It is a whole text at every
 * length that {@link #sync()} returns, since each sync ends a gzip member.
 */
final class OutputFile extends OutputStream {
    private static final int GZIP_BUFFER_LENGTH = 32 * 1024;

    private final FileChannel channel;
    private final OutputStream stored;
    private final boolean compressed;
    private final CRC32C checksum;
    private @Nullable GZIPOutputStream member;
    private @Nullable WriteReceipt receipt;
    private long part;
    private long length;
    private boolean trimmed;

    /**
     * Opens or creates the file, and changes none of its bytes before {@link #trim()}.
     *
     * @param length how many bytes are to stay
     * @param checksum has taken those bytes, and takes all that are written
     */
    OutputFile(Path path, long length, CRC32C checksum) throws IOException {
        channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        stored = new StoredBytes(Channels.newOutputStream(channel));
        compressed = isCompressed(path);
        this.length = length;
        this.checksum = checksum;
        try {
            if (!tryLock()) {
                throw new IOException("another table or job is writing to it");
            }
            if (channel.size() < length) {
                throw new IOException("it held " + length + " bytes at the snapshot, and has since been cut short");
            }
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    static boolean isCompressed(Path path) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    /** Copies what {@link #trim()} would drop to an empty file. Closing a second channel would free the lock. */
    void copyRestTo(Path copy) throws IOException {
        try (FileChannel to = FileChannel.open(copy, StandardOpenOption.WRITE)) {
            for (long at = length; at < channel.size(); ) {
                at += channel.transferTo(at, channel.size() - at, to);
            }
            to.force(true);
        }
    }

    /** Drops what lies past the length that is to stay. It must come before the first write. */
    void trim() throws IOException {
        channel.truncate(length).position(length);
        trimmed = true;
    }

    /** From now on, notes every write in a receipt, which stays the caller's to close. */
    void noteIn(WriteReceipt notes, long number) throws IOException {
        notes.note(number, length, checksum(), length);
        receipt = notes;
        part = number;
    }

    @Override
    public void write(int value) throws IOException {
        target().write(value);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
        target().write(bytes, offset, count);
    }

    /** The bytes stored so far. */
    long length() {
        return length;
    }

    /** The CRC-32C of those bytes. */
    long checksum() {
        return checksum.getValue();
    }

    /** Makes everything written durable, and returns the file's length. */
    long sync() throws IOException {
        endMember();
        channel.force(true);
        return length();
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            if (trimmed && length == 0) {
                target(); // an empty file is not gzip
            }
            endMember();
            if (receipt != null) {
                channel.force(true);
                receipt.seal();
            }
        }
    }

    private OutputStream target() throws IOException {
        if (compressed && member == null) {
            member = new GZIPOutputStream(stored, GZIP_BUFFER_LENGTH) {
                @Override
                public void close() throws IOException {
                    try {
                        finish();
                    } finally {
                        def.end();
                    }
                }
            };
        }
        return member == null ? stored : member;
    }

    private void endMember() throws IOException {
        GZIPOutputStream ending = member;
        member = null;
        if (ending != null) {
            ending.close();
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** Counts and sums the bytes on their way to the file. */
    private final class StoredBytes extends OutputStream {
        private final OutputStream file;

        StoredBytes(OutputStream file) {
            this.file = file;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
            note(length + count); // a kill or a full disk may leave any part of this write
            file.write(bytes, offset, count);
            checksum.update(bytes, offset, count);
            length += count;
            note(length);
        }

        private void note(long maxLength) throws IOException {
            if (receipt != null) {
                receipt.note(part, length, checksum(), maxLength);
            }
        }
    }
}
