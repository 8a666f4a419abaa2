package io.mullion.query.internal.flow;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;
import java.util.Arrays;

/** An operator's way out: the parcel that it fills, and what it has told the next step so far. */
public final class Outlet {
    private final Receiver next;
    private final Parcel parcel;
    private long watermark = Parcel.NO_WATERMARK;
    private boolean idle;
    private boolean ended;

    public Outlet(Schema schema, Receiver next) {
        this.next = next;
        parcel = new Parcel(schema);
    }

    /** Whether the parcel may be filled and sent. */
    public boolean isReady() {
        return !ended && next.isReady();
    }

    public Parcel parcel() {
        return parcel;
    }

    /** The relays that follow, and what they lead to. */
    public RelayChain relays() {
        return new RelayChain(next);
    }

    /** Notes a watermark that the next step with state has been given directly. */
    public void noteSent(long after) {
        watermark = Math.max(watermark, after);
    }

    /** The parcel's batch, emptied. */
    public RowBatch emptyRows() {
        parcel.rows().clear();
        return parcel.rows();
    }

    /** The watermark that was sent last. */
    public long watermark() {
        return watermark;
    }

    /** Whether the stream was last said to be idle. */
    public boolean isIdle() {
        return idle;
    }

    /** Sends rows whose {@linkplain Parcel#watermarks watermarks} have been written. */
    public void sendStamped(long after) {
        send(after, false);
    }

    /** Sends rows that all meet the watermark that was sent last. */
    public void send(long after) {
        Arrays.fill(parcel.watermarks(), 0, parcel.size(), watermark);
        send(after, false);
    }

    /** Sends a watermark and the stream's idleness, if either is news. Returns the work done. */
    public int sendProgress(long newWatermark, boolean nowIdle) {
        if (newWatermark <= watermark && nowIdle == idle) {
            return 0;
        }
        emptyRows();
        send(newWatermark, nowIdle);
        return 1;
    }

    private void send(long after, boolean nowIdle) {
        watermark = Math.max(watermark, after);
        idle = nowIdle;
        parcel.close(watermark, idle);
        next.accept(parcel);
    }

    /** Ends the stream. Returns the work done. */
    public int end() {
        ended = true;
        next.end();
        return 1;
    }

    public boolean hasEnded() {
        return ended;
    }

    public void snapshot(SnapshotWriter out) {
        out.putLong(watermark);
        out.putBoolean(ended);
    }

    public void restore(SnapshotReader in) {
        watermark = in.getLong();
        ended = in.getBoolean();
    }
}
