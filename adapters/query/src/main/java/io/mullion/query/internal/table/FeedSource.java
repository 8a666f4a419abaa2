package io.mullion.query.internal.table;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Source;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Rows;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.RowWriter;
import io.mullion.query.type.Schema;

/**
 * The rows that a service adds itself. Two batches take turns: the job reads one in place while the
 * service fills the other.
 */
public final class FeedSource implements Source {
    private final RowWriter writer;
    private RowBatch filling;
    private RowBatch lent;
    private long promised = Parcel.NO_WATERMARK;
    private long watermark = Parcel.NO_WATERMARK;
    private long arrivalNs;
    private boolean ended;

    public FeedSource(Schema schema) {
        filling = new RowBatch(schema, Parcel.CAPACITY);
        lent = new RowBatch(schema, Parcel.CAPACITY);
        writer = new RowWriter(filling);
    }

    public RowWriter writer() {
        return writer;
    }

    public RowBatch batch() {
        return filling;
    }

    /** A row added now would overtake a watermark that the job has not yet seen. */
    public boolean hasRoom() {
        return !filling.isFull() && promised == watermark;
    }

    /** Whether one row is all that waits, with no heartbeat and no end behind it. */
    public boolean holdsOneRow() {
        return filling.size() == 1 && promised == watermark && !ended && filling.isInsertOnly();
    }

    /** When the waiting rows arrived, if the job uses processing time. */
    public long arrivalNs() {
        return arrivalNs;
    }

    /** Whether rows of another millisecond are waiting. */
    public boolean holdsRowsFromBefore(long nowNs) {
        return !filling.isEmpty() && nowNs / 1_000_000 != arrivalNs / 1_000_000;
    }

    public void noteArrival(long nowNs) {
        arrivalNs = filling.isEmpty() ? nowNs : arrivalNs;
    }

    /** Raises the watermark that follows the rows added so far. */
    public void promise(long newWatermark) {
        promised = Math.max(promised, newWatermark);
    }

    public void end() {
        ended = true;
    }

    public boolean hasEnded() {
        return ended;
    }

    @Override
    public int poll(RowBatch batch) {
        boolean heartbeat = promised > watermark;
        watermark = promised;
        if (filling.isEmpty()) {
            return ended ? END : heartbeat ? SKIPPED : 0;
        }
        RowBatch full = filling;
        filling = lent;
        lent = full;
        filling.clear();
        writer.wrap(filling);
        Rows.slice(full, 0, full.size(), batch);
        return full.size();
    }

    @Override
    public long watermark() {
        return watermark;
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        out.putBoolean(ended);
        out.putLong(promised);
        out.putLong(watermark);
        out.putLong(arrivalNs);
        out.putLong(filling.size());
        for (int row = 0; row < filling.size(); row++) {
            Rows.write(out, filling, row);
        }
    }

    @Override
    public void restore(SnapshotReader in) {
        ended = in.getBoolean();
        promised = in.getLong();
        watermark = in.getLong();
        arrivalNs = in.getLong();
        for (int left = in.getCount(Parcel.CAPACITY); left > 0; left--) {
            Rows.read(in, filling);
        }
    }
}
