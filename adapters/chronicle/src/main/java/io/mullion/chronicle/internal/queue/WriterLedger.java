package io.mullion.chronicle.internal.queue;

import io.mullion.kernel.snapshot.SnapshotException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.IoUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Which of a queue's messages one sink wrote. It is kept in the queue's folder, in files that Chronicle ignores, so the
 * messages carry nothing extra and it moves with them. The files are mapped, so what is noted survives a kill.
 *
 * <pre>
 * mullion-ID.ledger           empty: says that the sink with this id writes here
 * mullion-ID-SEGMENT.ledger   two bits for each of the 2^24 indexes whose higher bits are SEGMENT, lowest bits first
 * </pre>
 */
final class WriterLedger implements AutoCloseable {
    /** The sink did not write the message. */
    static final int FOREIGN = 0;

    /** The sink held the write lock for this index. If it was killed then, the message may be another's. */
    static final int BEGUN = 1;

    static final int WRITTEN = 3;

    private static final String SUFFIX = ".ledger";
    private static final int SEGMENT_BITS = 24;
    private static final int ENTRY_BITS = 2;
    private static final int ENTRY_MASK = (1 << ENTRY_BITS) - 1;
    private static final int ENTRIES_PER_BYTE = Byte.SIZE / ENTRY_BITS;
    private static final int SEGMENT_LENGTH = (1 << SEGMENT_BITS) / ENTRIES_PER_BYTE;
    private static final long NO_SEGMENT = -1;

    private final QueueFolder folder;
    private final String name;
    private final UnsafeBuffer entries = new UnsafeBuffer(0, 0);
    private @Nullable MappedByteBuffer mapped;
    private long segment = NO_SEGMENT;
    private long prunedAt = NO_SEGMENT;
    private boolean dirty;

    /** Touches no file. */
    WriterLedger(QueueFolder folder, long id) {
        this.folder = folder;
        name = "mullion-" + Long.toHexString(id);
    }

    boolean exists() {
        return Files.exists(marker());
    }

    void create() {
        try (RandomAccessFile file = new RandomAccessFile(marker().toFile(), "rw")) {
            file.getFD().sync();
        } catch (IOException e) {
            throw new SnapshotException(SnapshotException.Reason.STORAGE, "cannot make " + marker() + ": " + e, e);
        }
    }

    int get(long index) {
        select(index, false);
        return mapped == null ? FOREIGN : (entries.getByte(offset(index)) >> shift(index)) & ENTRY_MASK;
    }

    /** The store is ordered after all before it and before all after it, the queue's own included. */
    void set(long index, int entry) {
        select(index, true);
        int others = entries.getByte(offset(index)) & ~(ENTRY_MASK << shift(index));
        entries.putByteVolatile(offset(index), (byte) (others | (entry << shift(index))));
        dirty = true;
    }

    void sync() {
        if (dirty && mapped != null) {
            try {
                mapped.force();
            } catch (UncheckedIOException e) {
                throw new SnapshotException(
                        SnapshotException.Reason.STORAGE, "cannot sync " + file(segment) + ": " + e, e);
            }
        }
        dirty = false;
    }

    /** Whether the sink has come to another segment since the last {@link #prune}. */
    boolean isDueToPrune() {
        return segment != prunedAt;
    }

    /** Deletes the segments whose messages retention has deleted. */
    void prune(long firstIndex) {
        prunedAt = segment;
        try (Stream<Path> files = Files.list(folder.path())) {
            List<Path> old = files.filter(file -> isBefore(file, firstIndex >>> SEGMENT_BITS))
                    .toList();
            for (Path file : old) {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw new SnapshotException(SnapshotException.Reason.STORAGE, "cannot tidy " + folder + ": " + e, e);
        }
    }

    @Override
    public void close() {
        MappedByteBuffer closing = mapped;
        mapped = null;
        segment = NO_SEGMENT;
        entries.wrap(0, 0);
        if (closing != null) {
            IoUtil.unmap(closing);
        }
    }

    private void select(long index, boolean create) {
        long wanted = index >>> SEGMENT_BITS;
        if (wanted != segment || (create && mapped == null)) {
            close();
            segment = wanted;
            if (create || Files.exists(file(wanted))) {
                map(file(wanted));
            }
        }
    }

    private void map(Path path) {
        // An interrupt asks the loop to stop, and would close the channel.
        boolean interrupted = Thread.interrupted();
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.setLength(SEGMENT_LENGTH);
            mapped = file.getChannel().map(FileChannel.MapMode.READ_WRITE, 0, SEGMENT_LENGTH);
            entries.wrap(mapped);
        } catch (IOException e) {
            throw folder.failure("map " + path.getFileName(), e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean isBefore(Path file, long firstSegment) {
        String found = String.valueOf(file.getFileName());
        return found.matches(name + "-\\p{XDigit}{1,10}\\" + SUFFIX)
                && Long.parseLong(found, name.length() + 1, found.length() - SUFFIX.length(), 16) < firstSegment;
    }

    private Path marker() {
        return folder.path().resolve(name + SUFFIX);
    }

    private Path file(long number) {
        return folder.path().resolve(name + "-" + Long.toHexString(number) + SUFFIX);
    }

    private static int offset(long index) {
        return (int) (index & ((1 << SEGMENT_BITS) - 1)) / ENTRIES_PER_BYTE;
    }

    private static int shift(long index) {
        return (int) (index & (ENTRIES_PER_BYTE - 1)) * ENTRY_BITS;
    }
}
