package io.mullion.files.internal.csv;

import io.mullion.files.internal.input.TextWindow;
import io.mullion.files.internal.record.RecordReader;
import io.mullion.files.internal.record.RowFields;
import io.mullion.files.internal.record.Scan;
import io.mullion.files.internal.value.Excerpt;
import io.mullion.query.type.RowBatch;

/** Reads CSV records. Until {@link #begin} has seen a file, it takes the declared columns in their order. */
public final class CsvReader implements RecordReader {
    /** How many rows are searched for evidence of the decimal separator and the order of dates. */
    private static final int SAMPLE_ROWS = 1_000;

    private final CsvOptions options;
    private final RowFields table;
    private final LayoutDetector detector;
    private CsvLayout layout;
    private CsvSplitter splitter;
    private CsvRecord record;
    private long firstRowLine;
    private long line;
    private String fault = "";

    public CsvReader(CsvOptions options, RowFields table) {
        this.options = options;
        this.table = table;
        detector = new LayoutDetector(options, table);
        layout = CsvLayout.byPosition(options.dialect(), table.schema().size());
        splitter = new CsvSplitter(layout.dialect());
        record = splitter.record();
    }

    @Override
    public boolean begin(TextWindow in) {
        in.skipLinesThrough(options.skipLines());
        CsvLayout found = in.isSkippingLine() && !in.hasEnded() ? null : detector.detect(in);
        if (found == null) {
            return false;
        }
        layout = found;
        splitter = new CsvSplitter(layout.dialect());
        record = splitter.record();
        learnConventions(new CsvSample(in, layout.dialect()));
        return true;
    }

    @Override
    public Scan scan(TextWindow in) {
        line = in.line();
        Scan scan = splitter.split(in);
        if (scan == Scan.MALFORMED) {
            fault = splitter.fault();
        }
        return scan;
    }

    @Override
    public int end() {
        return record.textEnd();
    }

    @Override
    public int lineBreaks() {
        return record.lineBreaks();
    }

    @Override
    public Outcome read(RowBatch batch, int row) {
        int size = record.size();
        if (size == 0 || layout.isHeader(record)) {
            return Outcome.NO_ROW;
        }
        if (table.hasEventTime() && record.isBlankFrom(0)) {
            return Outcome.NO_ROW; // a spreadsheet's empty row
        }
        if (size != layout.width() && (size < layout.width() ? !table.isLenient() : hasExtraValues())) {
            return bad(wrongWidth(), CsvAdvice.WHOLE_ROW);
        }
        byte[] bytes = record.bytes();
        for (int column : table.needed()) {
            int field = layout.field(column);
            boolean good;
            if (field >= size) {
                good = table.setCutOff(column, batch, row);
            } else if (options.isNull(record, field)) {
                good = table.setNull(column, batch, row);
            } else {
                good = table.read(column, bytes, record.start(field), record.end(field), batch, row);
            }
            if (!good) {
                return bad(table.fault(), field >= size || options.isNull(record, field) ? CsvAdvice.WHOLE_ROW : field);
            }
        }
        return Outcome.ROW;
    }

    @Override
    public String fault() {
        return fault;
    }

    @Override
    public boolean recover() {
        return true;
    }

    @Override
    public boolean mayEnd() {
        return true;
    }

    @Override
    public boolean endsRecordsAtLineEnds() {
        return true;
    }

    @Override
    public int state() {
        return 0;
    }

    @Override
    public void setState(int state) {}

    /** Learns from every column, so that what a value means does not depend on the query. */
    private void learnConventions(CsvSample sample) {
        table.conventions().setEvidence(0);
        CsvRecord row = sample.record();
        for (int count = 0; count < SAMPLE_ROWS && sample.next(); count++) {
            firstRowLine = count == 0 ? sample.line() : firstRowLine;
            for (int column = 0; column < table.schema().size(); column++) {
                int field = layout.field(column);
                if (field != Header.ABSENT && field < row.size()) {
                    table.reader(column).recognises(row.bytes(), row.start(field), row.end(field));
                }
            }
        }
    }

    private boolean hasExtraValues() {
        return !record.isBlankFrom(layout.width());
    }

    private String wrongWidth() {
        int size = record.size();
        String shown = String.join(layout.dialect().delimiter(), record.texts());
        return "the row has " + size + (size == 1 ? " field" : " fields") + ", but the "
                + (layout.hasHeader() ? "header" : "table") + " has " + layout.width() + ": " + Excerpt.of(shown);
    }

    private Outcome bad(String why, int field) {
        boolean first = line == firstRowLine && !layout.hasHeader();
        fault = why + CsvAdvice.forRow(record, field, first, table.conventions());
        return Outcome.BAD_ROW;
    }
}
