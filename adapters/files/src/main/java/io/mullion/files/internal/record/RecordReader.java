package io.mullion.files.internal.record;

import io.mullion.files.internal.input.TextWindow;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;

/** The part of decoding that differs between formats. {@link RowDecoder} drives it, on one thread. */
public interface RecordReader {
    /** What a complete record gave. */
    enum Outcome {
        ROW,
        /** Punctuation, a comment or a blank: nothing to count. */
        NO_ROW,
        BAD_ROW
    }

    /**
     * Looks at the start of a file to see how it is laid out, and moves past whatever comes before the rows.
     *
     * @return false if more text must arrive first
     * @throws DataException if the file cannot hold the table
     */
    boolean begin(TextWindow in);

    /** Finds the record at the window's position, without moving it. */
    Scan scan(TextWindow in);

    /** The index in the window after a complete record. */
    int end();

    /** The line breaks inside a complete record. */
    int lineBreaks();

    /** Writes a complete record into a row. A bad one can be scanned and read again. */
    Outcome read(RowBatch batch, int row);

    /** Why the last record was malformed or a bad row. */
    String fault();

    /** Whether the next line is a safe place to carry on after a malformed record. If so, prepares to. */
    boolean recover();

    /** Whether the text may end here. If not, {@link #fault()} says why. */
    boolean mayEnd();

    /** Whether only a line break or the end of the text can end a record. */
    default boolean endsRecordsAtLineEnds() {
        return false;
    }

    /** What a snapshot must keep beside the offset: 0 at the start of a text. */
    int state();

    void setState(int state);
}
