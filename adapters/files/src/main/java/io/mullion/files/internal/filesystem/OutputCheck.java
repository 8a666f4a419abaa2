package io.mullion.files.internal.filesystem;

import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.query.connector.SavedPath;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Decides at a restart whether a file is the one that a sink wrote, with all that would be cut from it. It only reads. */
final class OutputCheck {
    private static final int CHUNK_LENGTH = 64 * 1024;

    private final OutputPlan plan;
    private final SinkPosition saved;
    private final Path file;
    private final long size;
    private final CRC32C kept = new CRC32C();
    private boolean inDoubt;

    OutputCheck(OutputPlan plan, SinkPosition saved) throws IOException {
        this.plan = plan;
        this.saved = saved;
        file = plan.file(saved.part());
        size = Files.exists(file) ? Files.size(file) : 0;
    }

    /**
     * Returns the running checksum of the bytes that stay.
     *
     * @throws SnapshotException if the file is not the sink's own
     */
    CRC32C accept() throws IOException {
        SavedPath path = saved.path();
        if (size < saved.length()) {
            throw notOurs(Files.exists(file) ? "has been cut short or replaced" : "is gone");
        }
        CRC32C whole = new CRC32C();
        int lastByte = read(0, saved.length(), kept, whole);
        if (path == null) {
            // Version 1 knew only the length, which always ended a line.
            if (saved.length() > 0 && !OutputFile.isCompressed(file) && lastByte != '\n') {
                throw notOurs("holds other bytes");
            }
            inDoubt = size > saved.length();
            return kept;
        }
        if (kept.getValue() != saved.checksum()) {
            throw notOurs("holds other bytes");
        }
        if (saved.id() == SinkPosition.NO_RECEIPT) {
            checkPlace(path, path.mayHaveMovedTo(plan.path()));
            inDoubt = size > saved.length();
            return kept;
        }
        WriteReceipt.Entry receipt = WriteReceipt.read(plan.receipt(saved.id()));
        checkPlace(path, (receipt != null && receipt.id() == saved.id()) || path.isAt(plan.path()));
        if (size > saved.length() && (receipt == null || !vouchesForTheRest(receipt, whole))) {
            // A receipt is lost with a container whose volume is the output itself, and lags after a power cut.
            inDoubt = receipt == null || (receipt.id() == saved.id() && !receipt.isExact());
            if (!inDoubt) {
                throw refusal(file + " has bytes past the snapshot that the job did not write. Nothing was changed."
                        + " Put the job's own file back, or cut this one to " + saved.length() + " bytes yourself");
            }
        }
        return kept;
    }

    /** Whether nothing shows who wrote the bytes that would be cut from an accepted file. */
    boolean isInDoubt() {
        return inDoubt;
    }

    /** Where nothing else says that the output has moved, only an exact copy of it does. */
    private void checkPlace(SavedPath path, boolean known) {
        if (!known && (saved.length() == 0 || size > saved.length())) {
            throw path.refusal("wrote", plan.path());
        }
    }

    private boolean vouchesForTheRest(WriteReceipt.Entry receipt, CRC32C whole) throws IOException {
        if (receipt.id() != saved.id()) {
            return false;
        }
        if (receipt.part() != saved.part()) {
            return true; // the job filled this part, and went on to another
        }
        if (receipt.length() < saved.length() || size < receipt.length() || size > receipt.maxLength()) {
            return false;
        }
        read(saved.length(), receipt.length(), whole);
        return whole.getValue() == receipt.checksum();
    }

    /** Adds a stretch of the file to checksums, and returns its last byte. */
    private int read(long from, long to, CRC32C... checksums) throws IOException {
        if (from == to) {
            return -1;
        }
        byte[] chunk = new byte[CHUNK_LENGTH];
        int length = 0;
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(from);
            for (long left = to - from; left > 0; left -= length) {
                length = in.readNBytes(chunk, 0, (int) Math.min(left, chunk.length));
                if (length == 0) {
                    throw notOurs("has been cut short");
                }
                for (CRC32C checksum : checksums) {
                    checksum.update(chunk, 0, length);
                }
            }
        }
        return chunk[length - 1];
    }

    private SnapshotException notOurs(String difference) {
        SavedPath path = saved.path();
        if (path != null && !path.isAt(plan.path())) {
            return path.refusal("wrote", plan.path());
        }
        return refusal("the job had written " + saved.length() + " bytes to its output, and " + file + " " + difference
                + ". Nothing was changed. Put the job's own file back");
    }

    private static SnapshotException refusal(String problemAndCure) {
        return new SnapshotException(
                SnapshotException.Reason.INCOMPATIBLE,
                problemAndCure + ", or give the job a new state folder to start afresh");
    }
}
