package io.mullion.query.internal.window;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import io.mullion.query.internal.flow.Expander;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.flow.WallClocks;
import io.mullion.query.internal.plan.WindowAssign;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TimeAttribute;
import java.time.ZoneId;

/**
 * Repeats each row for every tumbling, hopping or cumulating window that holds it, at once. As in
 * Flink, a row is not late until it reaches a step that waits for the window to end.
 */
public final class AssignOperator extends Expander {
    private final Window window;
    private final ZoneConverter wallClock;
    private final Surroundings job;
    private final int timeColumn;
    private final int width;
    private final boolean readsClock;
    private boolean expanding;
    private long time = Long.MIN_VALUE + 1;

    public AssignOperator(WindowAssign plan, ZoneId zone, Surroundings job, Receiver next) {
        super(plan.input().schema(), plan.schema(), job.pace().rows(), next);
        this.job = job;
        timeColumn = plan.window().timeColumn();
        width = plan.startColumn();
        Schema.Field column = plan.input().schema().field(timeColumn);
        readsClock = column.time() == TimeAttribute.PROCTIME;
        wallClock = WallClocks.of(column.type(), zone);
        window = plan.window().toKernel(wallClock.ticksPerSecond());
    }

    @Override
    protected boolean expand(Parcel input, int row, long index, RowBatch output) {
        if (index == 0) {
            time = readsClock ? now() : input.rows().column(timeColumn).getLong(row);
        }
        long wall = wallClock.toWall(time);
        long end = window.firstEnd(wall) + index * window.slide();
        // A difference stays right even where an end wraps.
        expanding = window.lastEnd(wall) - end >= 0;
        if (expanding) {
            int at = output.size();
            for (int i = 0; i < width; i++) {
                output.column(i).copy(at, input.rows().column(i), row);
            }
            output.column(width).setLong(at, window.startOf(end));
            output.column(width + 1).setLong(at, end);
            output.column(width + 2).setLong(at, wallClock.toInstant(end - 1));
        }
        return expanding;
    }

    /** In processing time, everything before the row in hand, or else before now, has come. */
    @Override
    protected long watermark(long inputWatermark) {
        if (!readsClock) {
            return inputWatermark;
        }
        time = expanding ? time : now();
        return time - 1;
    }

    private long now() {
        return Math.max(time, job.now(wallClock.ticksPerSecond()));
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        super.snapshot(out);
        out.putLong(time);
    }

    @Override
    public void restore(SnapshotReader in) {
        super.restore(in);
        time = in.getLong();
    }
}
