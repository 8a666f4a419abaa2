package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.input.Location;
import io.mullion.files.internal.output.Destination;
import io.mullion.files.internal.output.LineSink;
import io.mullion.files.internal.output.RowEncoder;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.Sink;
import io.mullion.query.type.RowBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/**
 * Writes one file, or a folder's parts. A snapshot syncs the open file and notes its length. A restart cuts the file
 * back to that length, which removes a torn line and the rows that are about to be written again. The file is checked
 * at the restore and cut at its first use, by when the job has accepted and opened every source and sink.
 */
final class FileSink implements Sink {
    private final OutputPlan plan;
    private final RowEncoder encoder;
    private final Consumer<String> warnings;
    private @Nullable Part part;
    private long number;
    private long id = SinkPosition.NO_RECEIPT;
    private @Nullable WriteReceipt receipt;
    /** The restored position, until the file has been cut back to it. */
    private @Nullable SinkPosition restored;

    private CRC32C restoredChecksum = new CRC32C();
    private boolean cutIsInDoubt;

    private record Part(Location location, OutputFile file, LineSink lines) {}

    FileSink(OutputPlan plan, RowEncoder encoder, Consumer<String> warnings) {
        this.plan = plan;
        this.encoder = encoder;
        this.warnings = warnings;
    }

    @Override
    public void open() {
        try {
            if (restored == null) {
                startNewPart();
            } else {
                plan.makeFolders();
                attach(restored.length(), restoredChecksum);
            }
        } catch (IOException e) {
            throw Location.of(plan.path()).cannotWrite(e);
        }
    }

    @Override
    public int write(RowBatch batch, int from, int to) {
        try {
            if (plan.isDueToRoll(part().file.length())) {
                sync(); // the next snapshot will not cover this part
                closePart();
                startNewPart();
            }
        } catch (IOException e) {
            throw Location.of(plan.path()).cannotWrite(e);
        }
        return part().lines.write(batch, from, to);
    }

    @Override
    public List<Path> files() {
        return List.of(plan.path());
    }

    @Override
    public void flush() {
        part().lines.flush();
    }

    @Override
    public void snapshot(SnapshotWriter writer) {
        long length = sync();
        if (id == SinkPosition.NO_RECEIPT) {
            startReceipt(new SecureRandom().nextLong() | 1);
        }
        new SinkPosition(number, length, part().file.checksum(), id, SavedPath.of(plan.path())).write(writer);
    }

    @Override
    public void restore(SnapshotReader reader) {
        SinkPosition position = SinkPosition.read(reader);
        try {
            OutputCheck check = new OutputCheck(plan, position);
            restoredChecksum = check.accept();
            cutIsInDoubt = check.isInDoubt();
        } catch (IOException e) {
            throw Location.of(plan.path()).cannotWrite(e);
        }
        number = position.part();
        restored = position;
    }

    @Override
    public void close() {
        try {
            closePart();
        } finally {
            CloseHelper.close(receipt);
            receipt = null;
        }
    }

    private void closePart() {
        Part closing = part;
        part = null;
        if (closing != null) {
            try (OutputFile file = closing.file) {
                closing.lines.flush();
            } catch (IOException e) {
                throw closing.location.cannotWrite(e);
            }
        }
    }

    private void startNewPart() throws IOException {
        number = plan.claim();
        begin(attach(0, new CRC32C()));
    }

    private Part attach(long length, CRC32C checksum) throws IOException {
        Path path = plan.begin(number);
        OutputFile file = new OutputFile(path, length, checksum);
        part = new Part(Location.of(path), file, new LineSink(encoder, new Destination(file, path.toString()), false));
        return part;
    }

    private void begin(Part opened) throws IOException {
        opened.file.trim();
        if (receipt != null) {
            opened.file.noteIn(receipt, number);
        }
        if (opened.file.length() == 0) {
            opened.lines.open();
        }
    }

    private void resume(Part opened, SinkPosition position) {
        try {
            if (cutIsInDoubt) {
                keepWhatIsCut(opened);
            }
            begin(opened);
        } catch (IOException e) {
            throw opened.location.cannotWrite(e);
        }
        restored = null;
        if (position.id() != SinkPosition.NO_RECEIPT) {
            startReceipt(position.id());
        }
    }

    private void keepWhatIsCut(Part opened) throws IOException {
        Path beside = plan.beside(".cut-" + System.currentTimeMillis());
        Path copy = Files.isWritable(beside.resolveSibling("."))
                ? Files.createFile(beside)
                : Files.createTempFile("mullion-", ".cut");
        opened.file.copyRestTo(copy);
        warnings.accept("No receipt shows who wrote the last " + Files.size(copy) + " bytes of "
                + opened.location.name() + ", which came after the snapshot. They are cut, and kept in " + copy);
    }

    /** A job may be allowed to write its output but nothing beside it. It then does without a receipt. */
    private void startReceipt(long sinkId) {
        Part open = part();
        WriteReceipt started;
        try {
            started = new WriteReceipt(plan.receipt(sinkId), sinkId);
        } catch (IOException e) {
            return;
        }
        receipt = started;
        try {
            open.file.noteIn(started, number);
            started.sync();
            id = sinkId;
        } catch (IOException e) {
            throw open.location.cannotWrite(e);
        }
    }

    private long sync() {
        flush();
        try {
            return part().file.sync();
        } catch (IOException e) {
            throw part().location.cannotWrite(e);
        }
    }

    private Part part() {
        if (part == null) {
            throw new IllegalStateException("The sink for " + plan.path() + " is not open");
        }
        Part open = part;
        if (restored != null) {
            resume(open, restored);
        }
        return open;
    }
}
