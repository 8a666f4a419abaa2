package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.format.Payload;
import io.mullion.files.internal.format.TextFormat;
import io.mullion.files.internal.input.Location;
import io.mullion.files.internal.input.TextWindow;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.SavedVersion;
import io.mullion.query.connector.Source;
import io.mullion.query.connector.TableContext;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a file, a pipe, or a folder's files one after another. The rows of one poll come from one file. */
final class FileSource implements Source {
    private static final String SAVED_AS = "file source";
    private static final int VERSION = 2;
    private static final int WINDOW_BYTES = 256 * 1024;

    private final TableContext table;
    private final Location root;
    private final Payload payload;
    private final Decoders decoders;
    private final FileMetadata metadata;
    private final FinishedFiles finished;
    private final FileQueue queue;
    private final LossCounts losses;
    private final TextWindow window = new TextWindow(WINDOW_BYTES);
    private long[] lines = {};
    private Location reading;
    private @Nullable OpenFile file;
    private @Nullable FilePosition restored;
    private boolean ended;

    /** With more than one format, each file's name or text decides. */
    FileSource(TableContext table, Location root, Payload payload, List<TextFormat> formats) {
        this.table = table;
        this.root = root;
        this.payload = payload;
        decoders = new Decoders(payload.table(), formats);
        metadata = new FileMetadata(table);
        finished = new FinishedFiles(decoders.encoding());
        queue = new FileQueue(payload.table(), root, finished);
        losses = new LossCounts(table::warn, this::placeOfLine);
        reading = root;
    }

    @Override
    public void open() {
        try {
            FilePosition position = restored == null ? FilePosition.NONE : restored;
            queue.list(position.file());
            if (!position.equals(FilePosition.NONE)) {
                resume(position);
            } else if (restored != null && root.isPipe()) {
                table.warn("There is no position in " + root.name() + " to resume from: all that arrives is new");
            } else if (queue.isUnused() && !queue.isWatched()) {
                table.warn("The folder " + root.name() + " has no file to read");
            }
        } catch (IOException e) {
            throw reading.cannotRead(e);
        }
    }

    @Override
    public int poll(RowBatch batch) {
        if (lines.length < batch.capacity()) {
            lines = new long[batch.capacity()];
        }
        boolean moved;
        try {
            OpenFile current = file != null ? file : openNext();
            moved = current != null && read(current, batch);
        } catch (IOException e) {
            throw reading.cannotRead(e);
        } catch (DataException e) {
            throw e.at(placeOfLine(window.line()));
        }
        ended = file == null && !queue.hasWaiting() && isBounded();
        if (ended) {
            return END;
        }
        return moved && batch.isEmpty() ? SKIPPED : batch.size();
    }

    @Override
    public boolean isBounded() {
        return !queue.isWatched();
    }

    @Override
    public boolean hasBacklog(int partition) {
        return file == null ? queue.hasWaiting() : file.hasBacklog();
    }

    @Override
    public String place(int row) {
        return placeOfLine(lines[row]);
    }

    @Override
    public boolean skipsBadRows() {
        return decoders.ignoreErrors();
    }

    @Override
    public long badRows() {
        return losses.rows();
    }

    @Override
    public long badFields() {
        return losses.values();
    }

    @Override
    public List<Path> files() {
        return List.of(root.path());
    }

    @Override
    public double progress() {
        return queue.progress(file == null ? 0 : file.storedBytesRead());
    }

    @Override
    public void snapshot(SnapshotWriter writer) {
        writer.putText(SAVED_AS + " " + VERSION);
        SavedPath.of(root.path()).write(writer);
        writer.putBoolean(root.isPipe());
        writer.putBoolean(ended);
        finished.snapshot(writer);
        (file == null ? FilePosition.NONE : file.position(queue.key(reading))).write(writer);
        losses.snapshot(writer);
    }

    @Override
    public void restore(SnapshotReader reader) {
        int version = SavedVersion.read(reader, SAVED_AS, VERSION);
        SavedPath saved = version == 1 ? null : SavedPath.read(reader);
        boolean wasPipe = version > 1 && reader.getBoolean();
        ended = reader.getBoolean();
        finished.restore(reader, version);
        FilePosition position = FilePosition.read(reader, version);
        restored = position;
        losses.restore(reader);
        try {
            // Not in open(), which a job that has read its input to the end never calls.
            checkSameInput(wasPipe && root.isPipe() ? null : saved, position);
        } catch (IOException e) {
            throw root.cannotRead(e);
        }
    }

    @Override
    public void close() {
        OpenFile current = file;
        file = null;
        try {
            if (current != null) {
                current.close();
            }
        } catch (IOException e) {
            throw reading.cannotRead(e);
        }
    }

    /** Returns whether it has moved on through the input. */
    private boolean read(OpenFile current, RowBatch batch) throws IOException {
        long before = window.offset();
        RowBatch rows = payload.view(batch);
        if (current.read(rows, lines, losses)) {
            batch.setSize(rows.size());
            metadata.fill(batch);
        } else {
            queue.finish(reading, current.stamp());
            close();
        }
        return file == null || window.offset() > before;
    }

    private @Nullable OpenFile openNext() throws IOException {
        Location next = queue.next();
        if (next != null) {
            reading = next;
            metadata.describe(next);
            file = new OpenFile(next, decoders, window);
        }
        return file;
    }

    /** {@code saved} is null where there is no path to go by: version 1 has none, and a shell names pipes at will. */
    private void checkSameInput(@Nullable SavedPath saved, FilePosition position) throws IOException {
        boolean inPlace = saved != null && saved.isAt(root.path());
        InputCheck check = new InputCheck(table, root, queue, finished, inPlace);
        if (ended) {
            check.checkNothingIsNew();
        }
        if (saved != null && !inPlace && position.equals(FilePosition.NONE)) {
            check.checkMovedFrom(saved, ended);
        }
        check.warnOfChange();
    }

    private void resume(FilePosition position) throws IOException {
        OpenFile current = openNext();
        if (current == null || !queue.key(reading).equals(position.file()) || !current.resume(position)) {
            throw new DataException("Cannot resume " + root.name() + ": the snapshot is at line " + position.line()
                    + " of " + position.file()
                    + ", which has since been removed, cut short or changed before that point."
                    + " Put back what the job had read, or give it a new state folder to start afresh");
        }
    }

    private String placeOfLine(long line) {
        return reading.name() + ", line " + line;
    }
}
