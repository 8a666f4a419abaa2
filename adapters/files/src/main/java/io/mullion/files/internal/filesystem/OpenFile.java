package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.input.ByteInput;
import io.mullion.files.internal.input.Location;
import io.mullion.files.internal.input.TextWindow;
import io.mullion.files.internal.record.RowDecoder;
import io.mullion.query.type.RowBatch;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One file or pipe, while it is being read. */
final class OpenFile implements Closeable {
    /** Bounds the work of a call that meets nothing but blank or skipped lines. */
    private static final int MAX_FILLS_PER_READ = 2;

    private final Location location;
    private final boolean pipe;
    private final long modifiedNs;
    private final Decoders decoders;
    private final TextWindow window;
    private final ByteInput input;
    private @Nullable RowDecoder decoder;
    private boolean starved = true;

    /** Takes over the window, which is reused from file to file. */
    OpenFile(Location location, Decoders decoders, TextWindow window) throws IOException {
        this.location = location;
        this.decoders = decoders;
        this.window = window;
        window.reset();
        pipe = location.isPipe();
        modifiedNs = pipe ? 0 : FinishedFiles.modifiedNs(location.path());
        input = location.open(decoders.encoding());
    }

    /** What to know the file by, once it has been read to its end. */
    FinishedFiles.Stamp stamp() {
        window.advance(window.limit(), 0);
        return new FinishedFiles.Stamp(FileHead.NONE, storedBytesRead(), modifiedNs, window.checksum());
    }

    long storedBytesRead() {
        return input.storedBytesRead();
    }

    /** Whether text is known to be waiting. */
    boolean hasBacklog() {
        return !pipe || !starved;
    }

    /** Adds the rows that have arrived to an empty batch. Returns false, having added none, at the end. */
    boolean read(RowBatch batch, long[] lines, RowDecoder.Losses losses) throws IOException {
        for (int fills = 0; fills < MAX_FILLS_PER_READ && batch.isEmpty(); fills++) {
            if (starved && !window.fill(input)) {
                return true;
            }
            RowDecoder begun = begin();
            if (begun != null) {
                begun.decode(window, batch, lines, losses);
                starved = batch.isEmpty();
                if (starved && window.hasEnded()) {
                    begun.finish(window, losses);
                    return false;
                }
            }
        }
        return true;
    }

    /** The place after the last row read; {@link FilePosition#NONE} if there is none to return to. */
    FilePosition position(String key) {
        return decoder == null || pipe
                ? FilePosition.NONE
                : new FilePosition(
                        key,
                        FileHead.NONE,
                        window.checksum(),
                        window.offset(),
                        window.line(),
                        window.isSkippingLine(),
                        decoder.state());
    }

    /** Learns the layout from the start again, then moves on. Returns false if what was read has changed. */
    boolean resume(FilePosition position) throws IOException {
        if (pipe || !position.head().starts(location.path())) {
            return false;
        }
        RowDecoder begun = null;
        while (begun == null) {
            window.fill(input);
            begun = begin();
        }
        begun.setState(position.decoderState());
        starved = false;
        return position.offset() >= window.offset()
                && window.seek(input, position.offset(), position.line(), position.skippingLine())
                && (position.checksum() == FilePosition.NO_CHECKSUM || position.checksum() == window.checksum())
                && !(begun.endsRecordsAtLineEnds() && hasLineGrown());
    }

    /** The offset comes before a row's line break, so the checksum does not show that the row has become longer. */
    private boolean hasLineGrown() throws IOException {
        if (window.isSkippingLine() || window.isAtLineStart()) {
            return false;
        }
        if (window.remaining() == 0) {
            window.fill(input);
        }
        return !window.isAtLineEnd();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    private @Nullable RowDecoder begin() {
        if (decoder == null) {
            RowDecoder chosen = decoders.choose(location, window);
            decoder = chosen != null && chosen.begin(window) ? chosen : null;
        }
        return decoder;
    }
}
