package io.mullion.query.internal.table;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Source;
import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Origin;
import io.mullion.query.internal.flow.Outlet;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.RelayChain;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;

/** Polls one source, whenever the rows that it gave last have been dealt with. */
public final class SourceOperator implements Operator {
    private final String table;
    private final Source source;
    private final Outlet outlet;
    private final Tally tally;
    private long rowsRead;
    private long rowsBeforeParcel;

    public SourceOperator(String table, Schema schema, Source source, Tally tally, Receiver next) {
        this.table = table;
        this.source = source;
        this.tally = tally;
        outlet = new Outlet(schema, next);
        outlet.parcel().setOrigin(this::describe);
    }

    public Source source() {
        return source;
    }

    public RelayChain relays() {
        return outlet.relays();
    }

    /** Counts a row that went its way without being polled. */
    public void countRow() {
        rowsBeforeParcel = rowsRead++;
        tally.add(Tally.Figure.ROWS_IN, 1);
    }

    /** Knows where the rows that were read last came from. */
    public Origin origin() {
        return outlet.parcel().origin();
    }

    /** Opens the source, unless it was read to its end before a restart. */
    public void open() {
        if (!outlet.hasEnded()) {
            source.open();
        }
    }

    /** The share of the source that has been read, or NaN. */
    public double progress() {
        return outlet.hasEnded() ? 1 : source.progress();
    }

    @Override
    public String fingerprint() {
        return "source of " + table;
    }

    @Override
    public int doWork() {
        if (!outlet.isReady()) {
            return 0;
        }
        RowBatch rows = outlet.emptyRows();
        int polled = source.poll(rows);
        if (polled < Source.SKIPPED || Math.max(polled, 0) != rows.size()) {
            throw new IllegalStateException(
                    "The source of '" + table + "' returned " + polled + " but added " + rows.size() + " rows");
        } else if (polled == Source.END) {
            return outlet.end();
        } else if (polled > 0) {
            rowsBeforeParcel = rowsRead;
            rowsRead += polled;
            tally.add(Tally.Figure.ROWS_IN, polled);
            outlet.sendStamped(Parcel.NO_WATERMARK);
        }
        return polled == Source.SKIPPED ? 1 : polled;
    }

    private void describe(int row, StringBuilder text) {
        String place = source.place(row);
        if (place.isEmpty()) {
            text.append("row ")
                    .append(rowsBeforeParcel + row + 1)
                    .append(" of ")
                    .append(table);
        } else {
            text.append(place);
        }
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        out.putLong(rowsRead);
        outlet.snapshot(out);
        source.snapshot(out);
    }

    @Override
    public void restore(SnapshotReader in) {
        rowsRead = in.getLong();
        outlet.restore(in);
        source.restore(in);
    }
}
