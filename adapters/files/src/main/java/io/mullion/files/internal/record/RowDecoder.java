package io.mullion.files.internal.record;

import io.mullion.files.internal.input.TextWindow;
import io.mullion.files.internal.record.RecordReader.Outcome;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;

/** Turns the records of a window into rows, whatever the format, and applies the rules for bad rows. */
public final class RowDecoder {
    /** Is told what {@code ignore-parse-errors} let pass. */
    public interface Losses {
        void onSkippedRow(long line, String fault);

        /** {@code fault} explains only the first row that this decoder reports. */
        void onNulledValues(long line, int count, String fault);
    }

    private final RecordReader records;
    private final RowFields fields;
    private final ReadOptions options;

    public RowDecoder(RecordReader records, RowFields fields, ReadOptions options) {
        this.records = records;
        this.fields = fields;
        this.options = options;
    }

    public ReadOptions options() {
        return options;
    }

    /** See {@link RecordReader#begin}. */
    public boolean begin(TextWindow in) {
        setState(0);
        return records.begin(in);
    }

    /** See {@link RecordReader#endsRecordsAtLineEnds}. */
    public boolean endsRecordsAtLineEnds() {
        return records.endsRecordsAtLineEnds();
    }

    /** What has been learnt from the text so far; 0 for a new text. */
    public long state() {
        return (long) records.state() << Integer.SIZE | fields.conventions().evidence();
    }

    public void setState(long state) {
        records.setState((int) (state >>> Integer.SIZE));
        fields.conventions().setEvidence((int) state);
    }

    /**
     * Appends rows until the batch is full or the window has no whole record left. A fatal row waits for a call in
     * which it comes first, so that the good rows before it are delivered.
     *
     * @param lines receives the line of each row, by its index in the batch
     * @throws DataException at a fatal row, which is on the window's current line
     */
    public void decode(TextWindow in, RowBatch batch, long[] lines, Losses losses) {
        int first = batch.size();
        while (!batch.isFull() && in.skipLineBreaks()) {
            Scan scan = records.scan(in);
            int length = scan == Scan.COMPLETE ? records.end() - in.position() : in.remaining();
            boolean tooLong = scan != Scan.MALFORMED && length > options.maxRecordBytes();
            boolean carryOn;
            if (scan == Scan.MALFORMED || tooLong) {
                carryOn =
                        skipMalformed(in, tooLong ? options.tooLong() : records.fault(), batch.size() == first, losses);
            } else {
                carryOn = scan == Scan.COMPLETE && take(in, batch, lines, batch.size() == first, losses);
            }
            if (!carryOn) {
                return;
            }
        }
    }

    /** Checks that a text may end where it did. */
    public void finish(TextWindow in, Losses losses) {
        if (records.mayEnd()) {
            return;
        }
        if (!options.ignoresErrors()) {
            throw new DataException(records.fault());
        }
        losses.onSkippedRow(in.line(), records.fault());
    }

    private boolean take(TextWindow in, RowBatch batch, long[] lines, boolean mayThrow, Losses losses) {
        int row = batch.size();
        Outcome outcome = records.read(batch, row);
        if (outcome == Outcome.ROW) {
            int nulled = fields.finishRow();
            if (nulled > 0) {
                losses.onNulledValues(in.line(), nulled, fields.fault());
            }
            lines[row] = in.line();
            batch.setSize(row + 1);
        } else if (outcome == Outcome.BAD_ROW) {
            fields.discardRow(batch, row);
            if (!options.ignoresErrors()) {
                return stop(records.fault(), mayThrow);
            }
            losses.onSkippedRow(in.line(), records.fault());
        }
        in.advance(records.end(), records.lineBreaks());
        return true;
    }

    /** Skips one line only: an unclosed quote must not take good rows with it. */
    private boolean skipMalformed(TextWindow in, String fault, boolean mayThrow, Losses losses) {
        if (!options.ignoresErrors() || !records.recover()) {
            return stop(fault, mayThrow);
        }
        losses.onSkippedRow(in.line(), fault);
        in.skipLine();
        return true;
    }

    private static boolean stop(String fault, boolean mayThrow) {
        if (mayThrow) {
            throw new DataException(fault);
        }
        return false;
    }
}
